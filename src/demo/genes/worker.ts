import { expose } from "comlink";
import { screen } from "./screen.js";

expose(screen);
