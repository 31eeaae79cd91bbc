// The worker as a string inside this chunk: a separate file breaks under most hosts' bundlers.
import InlineWorker from "../../../worker/main.ts?worker&inline";

export function startWorker(): Worker {
  return new InlineWorker({ name: "codemirror-worker-search" });
}
