import { PooledWorker } from "./pooled-worker.js";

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
