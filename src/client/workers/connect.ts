import { messageOf } from "../../../worker/protocol/index.js";
import { LazyModule } from "../loader.js";
import { Connection } from "./connection.js";

const ENGINE = "The search engine";
const builtInWorker = new LazyModule(ENGINE, () => import("./inline-worker.js"));
/** The `/worker-only` entry is built without it, for hosts that would otherwise ship the engine twice. */
const fallback =
  import.meta.env.MODE === "worker-only"
    ? null
    : new LazyModule(ENGINE, () => import("../../../worker/service/service.js"));

/** A worker from a file may have to come over a slow network. */
const START_TIMEOUT_MS = 10_000;

let warned = false;

async function started(worker: Worker, signal: AbortSignal): Promise<Connection> {
  const connection = Connection.toWorker(worker);
  signal.addEventListener("abort", () => connection.close(), { once: true });
  await connection.call((service) => service.ping(), { silenceMs: START_TIMEOUT_MS });
  return connection;
}

function warnOnce(cause: unknown): void {
  if (warned) return;
  warned = true;
  console.warn(
    `codemirror-worker-search: no worker can start here (${messageOf(cause)}), so search runs ` +
      "on the main thread, where a runaway regular expression cannot be stopped. To cure this, " +
      'pass createWorker a worker made from "codemirror-worker-search/worker".',
  );
}

/** Starts the host's worker, or else the built-in one, or else the service on this thread. */
export async function connect(
  createWorker: (() => Worker) | undefined,
  signal: AbortSignal,
): Promise<Connection> {
  if (createWorker) return started(createWorker(), signal);
  const { startWorker } = await builtInWorker.load();
  signal.throwIfAborted();
  try {
    return await started(startWorker(), signal);
  } catch (error) {
    signal.throwIfAborted();
    if (!fallback) throw error;
    const { Service } = await fallback.load();
    warnOnce(error);
    return Connection.toLocal(new Service());
  }
}
