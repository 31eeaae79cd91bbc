// The worker's entry point.
import { expose } from "comlink";
import { REGEXP_STARTS } from "./protocol/index.js";
import { Service } from "./service/service.js";

expose(new Service({ beforeRegExp: () => postMessage(REGEXP_STARTS) }));
