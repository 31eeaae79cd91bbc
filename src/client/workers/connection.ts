import { transfer, wrap, type Endpoint } from "comlink";
import { buffersOf, REGEXP_STARTS, type SearchService } from "../../../worker/protocol/index.js";
import { nextTask } from "../timing.js";
import { RegExpTimeout, RetryOnAnotherWorker } from "./faults.js";
import { PendingCalls, type CallSettings } from "./pending-calls.js";

/** Long enough that one message answers nearly every key, and shorter than the wait for the next. */
const SLICE_MS = 40;
/** A key may have to wait behind a chore, though only in the worker and until the page has painted. */
const CHORE_SLICE_MS = 3;
/** Half a frame: the longest that the fallback holds up the main thread. */
const MAIN_THREAD_SLICE_MS = 8;

/** How long the worker may work on a question before it replies. */
export function sliceMsFor({ onMainThread }: Connection, isChore = false): number {
  if (onMainThread) return MAIN_THREAD_SLICE_MS;
  return isChore ? CHORE_SLICE_MS : SLICE_MS;
}

type Method = keyof SearchService;
export type RemoteService = {
  [Name in Method]: (
    ...args: Parameters<SearchService[Name]>
  ) => Promise<ReturnType<SearchService[Name]>>;
};

function endpointOf(worker: Worker, signal: AbortSignal): Endpoint {
  return {
    postMessage: (message: unknown, transfer = []) => worker.postMessage(message, transfer),
    addEventListener: (type, listener) => worker.addEventListener(type, listener, { signal }),
    removeEventListener: (type, listener) => worker.removeEventListener(type, listener),
  };
}

function remoteOf(endpoint: Endpoint): RemoteService {
  const { ping, load, ask, askEach, close } = wrap<SearchService>(endpoint) as RemoteService;
  return {
    ping,
    ask,
    askEach,
    close,
    load: (document, edits, folding) => load(document, transfer(edits, buffersOf(edits)), folding),
  };
}

/** One worker, from start to end. Unlike Comlink's own promises, every call here settles. */
export class Connection {
  readonly pendingCalls: PendingCalls;
  private causeFor: ((settings: CallSettings) => Error) | null = null;

  private constructor(
    private readonly service: RemoteService,
    readonly onMainThread: boolean,
    private readonly ending: AbortController,
  ) {
    this.pendingCalls = new PendingCalls(
      onMainThread ? undefined : (cause, call) => this.fail(cause, call),
    );
  }

  static toWorker(worker: Worker): Connection {
    // Comlink holds the worker until its proxy is collected, and the worker's listeners lead back
    // to that proxy and to the editors. Unless they are all removed, none of it is ever freed.
    const ending = new AbortController();
    const { signal } = ending;
    const connection = new Connection(remoteOf(endpointOf(worker, signal)), false, ending);
    const onError = (event: ErrorEvent) => {
      // Unless it is cancelled, the error is also reported as the page's own.
      event.preventDefault();
      connection.fail(new Error(event.message || "its script did not load"));
    };
    const onGarbled = () => connection.fail(new Error("a message from it could not be read"));
    const onMessage = ({ data }: MessageEvent<unknown>) => {
      if (data === REGEXP_STARTS) connection.pendingCalls.regexpStarted();
    };
    worker.addEventListener("error", onError, { signal });
    worker.addEventListener("messageerror", onGarbled, { signal });
    worker.addEventListener("message", onMessage, { signal });
    signal.addEventListener("abort", () => worker.terminate(), { once: true });
    return connection;
  }

  /** The same service on this thread, with each call a task of its own. */
  static toLocal(service: SearchService): Connection {
    // Nothing else would keep the tasks of several channels in order.
    let last = Promise.resolve();
    const inTurn = <Result>(call: () => Result) => (last = last.then(nextTask)).then(call);
    const remote: RemoteService = {
      ping: async () => service.ping(),
      load: (...args) => inTurn(() => service.load(...args)),
      ask: (request) => inTurn(() => service.ask(request)),
      askEach: (request) => inTurn(() => service.askEach(request)),
      close: (numbers) => inTurn(() => service.close(numbers)),
    };
    return new Connection(remote, true, new AbortController());
  }

  /** Aborts when the worker has ended, for whatever reason. */
  get ended(): AbortSignal {
    return this.ending.signal;
  }

  call<Result>(
    send: (service: RemoteService) => Promise<Result>,
    settings: CallSettings,
  ): Promise<Result> {
    if (this.causeFor) return Promise.reject(this.causeFor(settings));
    const reply = send(this.service);
    // A worker that has thrown may be out of memory, or out of step.
    reply.catch((cause: Error) => this.fail(cause, settings));
    return this.pendingCalls.wait(reply, settings);
  }

  /** Ends the worker through nobody's fault. */
  close(): void {
    this.end(() => new RetryOnAnotherWorker());
  }

  /** A runaway pattern is one call's fault, and any other its editor's. With no call, everyone's. */
  private fail(cause: Error, culprit = this.pendingCalls.waiting.at(0)): void {
    const isBlamed = (call: CallSettings) =>
      cause instanceof RegExpTimeout
        ? call === culprit
        : !culprit || call.document === culprit.document;
    this.end((call) => (isBlamed(call) ? cause : new RetryOnAnotherWorker()));
  }

  private end(causeFor: (settings: CallSettings) => Error): void {
    this.causeFor ??= causeFor;
    this.pendingCalls.end(this.causeFor);
    this.ending.abort("ended");
  }
}
