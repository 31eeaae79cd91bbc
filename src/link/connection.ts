import { wrap, type Endpoint } from "comlink";
import type { SearchService } from "../../worker/protocol/index.js";

type Method = keyof SearchService;
export type RemoteService = {
  [Name in Method]: (
    ...args: Parameters<SearchService[Name]>
  ) => Promise<ReturnType<SearchService[Name]>>;
};

/** The call took longer than it was allowed to, and its worker has been ended. */
export class Stalled extends Error {}

/** Time is counted in ticks, so that a busy page or a sleeping laptop is not taken for a stall. */
const TICK_MS = 50;

function endpointOf(worker: Worker, signal: AbortSignal): Endpoint {
  return {
    postMessage: (message: unknown, transfer = []) => worker.postMessage(message, transfer),
    addEventListener: (type, listener) => worker.addEventListener(type, listener, { signal }),
    removeEventListener: (type, listener) => worker.removeEventListener(type, listener),
  };
}

/** One worker, from start to end. Unlike Comlink's own promises, every call here settles. */
export class Connection {
  private readonly pending = new Set<(error: Error) => void>();
  private ended: Error | null = null;

  private constructor(
    private readonly service: RemoteService,
    /** Null on the main thread. */
    private readonly terminate: (() => void) | null,
  ) {}

  static toWorker(worker: Worker): Connection {
    // Comlink holds the worker until its proxy is collected, and the worker's listeners lead back
    // to that proxy and to the editor. Unless they are all removed, none of it is ever freed.
    const listening = new AbortController();
    const { signal } = listening;
    const service = wrap<SearchService>(endpointOf(worker, signal)) as RemoteService;
    const connection = new Connection(service, () => {
      listening.abort("closed");
      worker.terminate();
    });
    const onError = (event: ErrorEvent) => {
      // Unless it is cancelled, the error is also reported as the page's own.
      event.preventDefault();
      connection.close(new Error(event.message || "its script did not load"));
    };
    const onGarbled = () => connection.close(new Error("a message from it could not be read"));
    worker.addEventListener("error", onError, { signal });
    worker.addEventListener("messageerror", onGarbled, { signal });
    return connection;
  }

  /** The same service on this thread, with each call a task of its own. */
  static toLocal(service: SearchService): Connection {
    const later = () => new Promise((resolve) => setTimeout(resolve));
    const remote: RemoteService = {
      ping: async () => service.ping(),
      load: (edits, folding) => later().then(() => service.load(edits, folding)),
      ask: (request) => later().then(() => service.ask(request)),
      preview: (query, excerpts) => later().then(() => service.preview(query, excerpts)),
    };
    return new Connection(remote, null);
  }

  get onMainThread(): boolean {
    return !this.terminate;
  }

  /** `patience` gives the milliseconds that the call may take, and may change its mind. */
  call<Result>(send: (service: RemoteService) => Promise<Result>, patience: () => number) {
    return new Promise<Result>((resolve, reject) => {
      if (this.ended) return reject(this.ended);
      const reply = send(this.service);
      let waited = 0;
      const watchdog = setInterval(() => {
        waited += TICK_MS;
        if (this.terminate && waited >= patience()) this.close(new Stalled("it stopped answering"));
      }, TICK_MS);
      const finish = () => {
        clearInterval(watchdog);
        this.pending.delete(fail);
      };
      const fail = (error: Error) => {
        finish();
        reject(error);
      };
      this.pending.add(fail);
      reply.then((result) => {
        finish();
        resolve(result);
      }, fail);
    });
  }

  close(cause = new Error("it was closed")): void {
    this.ended ??= cause;
    this.terminate?.();
    for (const fail of this.pending) fail(cause);
  }
}
