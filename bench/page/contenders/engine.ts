// The worker's own code on this thread, and the least that it could take.
import readBase64 from "virtual:read";
import { Kernels } from "../../../worker/kernels/kernels.js";
import { Mirror } from "../../../worker/mirror/mirror.js";
import { runToEnd, type Query } from "../../../worker/protocol/index.js";
import { CompiledQuery } from "../../../worker/queries/compile.js";
import { EMPTY_QUERY } from "../../../worker/service/document.js";
import { FoldTable } from "../../../worker/text/fold-table.js";
import { measure } from "../timing.js";

/** Tables, scan and match rules, but no messages. */
export function engineAlone(text: string) {
  const kernels = Kernels.load();
  if (!kernels) throw new Error("The kernels did not load.");
  const mirror = new Mirror(FoldTable.for(EMPTY_QUERY), {
    storage: kernels.heap,
    bulkFolding: kernels.bulkFolding,
  });
  mirror.splice(0, 0, text);
  const count = (query: Query, using: Kernels | null) => {
    const list = runToEnd(new CompiledQuery(query, using).listIn(mirror));
    runToEnd(list.update());
    return list.count;
  };
  return (given: Partial<Query>, { inTypeScript = false } = {}) => {
    const query = { ...EMPTY_QUERY, ...given };
    mirror.foldTable = FoldTable.for(query);
    runToEnd(mirror.refold());
    return measure(
      () => count(query, inTypeScript ? null : kernels),
      // A block remembers the last query that it lacks, which must not be the timed one.
      async () => void count({ ...query, search: "\u0001", algorithm: "auto" }, kernels),
    );
  };
}

export function onlyReading(text: string) {
  const bytes = new TextEncoder().encode(text);
  const memory = new WebAssembly.Memory({ initial: (bytes.length >> 16) + 2 });
  const module = new WebAssembly.Module(Uint8Array.from(atob(readBase64), (c) => c.charCodeAt(0)));
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const read = exports.read as (length: number) => number;
  new Uint8Array(memory.buffer).set(bytes);
  return () => measure(() => read(bytes.length));
}
