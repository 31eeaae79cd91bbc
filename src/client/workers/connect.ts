import { Connection } from "./connection.js";
import { messageOf } from "./faults.js";
import { builtInWorker, fallbackEngine } from "../loader.js";

const workerModule = builtInWorker.add(() => import("./inline-worker.js"));
/** The `/worker-only` entry is built without it, for hosts that would otherwise ship the engine twice. */
const serviceModule =
  import.meta.env.MODE === "worker-only"
    ? null
    : fallbackEngine.add(() => import("../../../worker/service/service.js"));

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
  await builtInWorker.load();
  signal.throwIfAborted();
  try {
    return await started(workerModule().startWorker(), signal);
  } catch (error) {
    signal.throwIfAborted();
    if (!serviceModule) throw error;
    await fallbackEngine.load();
    warnOnce(error);
    return Connection.toLocal(new (serviceModule().Service)());
  }
}
