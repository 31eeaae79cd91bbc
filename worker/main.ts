// The worker's entry point.
import { expose } from "comlink";
import { Service } from "./service/service.js";

expose(new Service());
