// The worker's entry point.
import { expose, transfer } from "comlink";
import { REGEXP_STARTS } from "./protocol/index.js";
import { Service } from "./service/service.js";

class WorkerService extends Service {
  override load(...args: Parameters<Service["load"]>): ArrayBuffer[] {
    const buffers = super.load(...args);
    return transfer(buffers, buffers);
  }
}

expose(new WorkerService({ beforeRegExp: () => postMessage(REGEXP_STARTS) }));
