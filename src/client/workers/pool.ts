// The workers that all editors share.
import { folds } from "../loader.js";
import { connect } from "./connect.js";
import type { Connection } from "./connection.js";

/** What an editor, or a group, keeps in a worker. */
export interface WorkerDocument {
  /** What the worker knows its texts by. The first also says whose a call is. */
  readonly numbers: number[];
  /** The most characters that it has had. */
  readonly peakLength: number;
}

/** From this many characters on, the memory of a document is worth a new worker. */
const LARGE_DOCUMENT = 2_000_000;

/** A worker that lives for as long as it holds some editor's document. */
export class PooledWorker {
  /** Null until it has started. */
  connection: Connection | null = null;
  readonly started: Promise<Connection>;
  private readonly documents = new Set<WorkerDocument>();
  private readonly closing = new AbortController();

  constructor(
    createWorker: (() => Worker) | undefined,
    /** It is for the editors that have crashed a worker before. */
    readonly isQuarantine: boolean,
  ) {
    // A match that the worker finds may be in a fold.
    const loads = Promise.all([
      connect(createWorker, this.closing.signal),
      folds.load().catch(() => {}),
    ]);
    this.started = loads.then(([connection]) => connection);
    this.started.then(
      (connection) => (this.connection = connection),
      () => this.close(),
    );
  }

  get isGone(): boolean {
    return this.closing.signal.aborted || (this.connection?.ended.aborted ?? false);
  }

  /** Aborts when its last document has left. */
  get closed(): AbortSignal {
    return this.closing.signal;
  }

  get isSlow(): boolean {
    return this.connection?.pendingCalls.isSlow ?? false;
  }

  add(copy: WorkerDocument): void {
    this.documents.add(copy);
  }

  remove(copy: WorkerDocument): void {
    const { connection, documents } = this;
    documents.delete(copy);
    if (documents.size === 0) return this.close();
    if (!connection) return;
    const { numbers, peakLength } = copy;
    // WebAssembly's memory never shrinks. Only ending the worker gives it back, and the others
    // then send their documents again.
    const reclaim = () => {
      const others = [...documents].reduce((sum, other) => sum + other.peakLength, 0);
      if (peakLength > Math.max(others, LARGE_DOCUMENT) && connection.pendingCalls.isEmpty)
        this.close();
    };
    connection
      .call((service) => service.close(numbers), { document: numbers[0] })
      .then(reclaim, () => {});
  }

  private close(): void {
    this.closing.abort();
    this.connection?.close();
  }
}

/** One is enough until a pattern runs away. The second lets the other editors go on meanwhile. */
const MAX_WORKERS = 2;

const pools = new WeakMap<object, Pool>();

/** The workers of all the editors that have the same `createWorker`, or none. */
export class Pool {
  private readonly workers = new Set<PooledWorker>();

  static for(createWorker: (() => Worker) | undefined): Pool {
    const key = createWorker ?? Pool;
    const pool = pools.get(key) ?? new Pool(createWorker);
    pools.set(key, pool);
    return pool;
  }

  private constructor(private readonly createWorker: (() => Worker) | undefined) {}

  /** Whether `choose` would give a worker that is not slow. */
  get hasRoom(): boolean {
    const live = this.live();
    return live.length < MAX_WORKERS || live.some((worker) => !worker.isSlow);
  }

  /** An editor that has crashed a worker before is kept apart, since it may well do so again. */
  choose(hasCrashedWorker: boolean): PooledWorker {
    const live = this.live();
    const free = live.filter((worker) => !worker.isSlow);
    const alike = free.find((worker) => worker.isQuarantine === hasCrashedWorker);
    if (alike || live.length === MAX_WORKERS) return alike ?? free.at(0) ?? live[0];
    const worker = new PooledWorker(this.createWorker, hasCrashedWorker);
    this.workers.add(worker);
    worker.closed.addEventListener("abort", () => this.workers.delete(worker));
    return worker;
  }

  private live(): PooledWorker[] {
    return [...this.workers].filter((worker) => !worker.isGone);
  }
}
