import { Connection } from "./connection.js";

/** A worker from a file may have to come over a slow network. */
const START_TIMEOUT_MS = 10_000;

let warned = false;

async function started(worker: Worker, signal: AbortSignal): Promise<Connection> {
  const connection = Connection.toWorker(worker);
  if (signal.aborted) connection.close();
  signal.addEventListener("abort", () => connection.close());
  await connection.call(
    (service) => service.ping(),
    () => START_TIMEOUT_MS,
  );
  return connection;
}

async function onMainThread(cause: unknown): Promise<Connection> {
  const { Service } = await import("../../worker/service/service.js");
  if (!warned) {
    warned = true;
    console.warn(
      `codemirror-worker-search: no worker can start here (${messageOf(cause)}), so search runs ` +
        "on the main thread, where a runaway regular expression cannot be stopped. To cure this, " +
        'pass createWorker a worker made from "codemirror-worker-search/worker".',
    );
  }
  return Connection.toLocal(new Service());
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
}

/** Starts the host's worker, or else the built-in one, or else the service on this thread. */
export async function connect(
  createWorker: (() => Worker) | undefined,
  signal: AbortSignal,
): Promise<Connection> {
  if (createWorker) return started(createWorker(), signal);
  const { startWorker } = await import("./inline-worker.js");
  signal.throwIfAborted();
  try {
    return await started(startWorker(), signal);
  } catch (error) {
    signal.throwIfAborted();
    return onMainThread(error);
  }
}
