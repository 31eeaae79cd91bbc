import type { Kernels } from "../kernels/kernels.js";
import { Mirror } from "../mirror/mirror.js";
import { runToEnd, type Query, type Spans } from "../protocol/index.js";
import { FoldTable } from "../text/fold-table.js";
import { CompiledQuery } from "./compile.js";

export function mirrorOf(text: string, query: Query, kernels?: Kernels | null): Mirror {
  const mirror = new Mirror(FoldTable.for(query), { bulkFolding: kernels?.bulkFolding });
  mirror.splice(0, 0, text);
  return mirror;
}

/** Searches a text once, in one go. */
export function searchText(text: string, query: Query, kernels: Kernels | null): Spans {
  const list = runToEnd(new CompiledQuery(query, kernels).listIn(mirrorOf(text, query, kernels)));
  runToEnd(list.update());
  const spans = list.slice(0, list.count);
  list.release?.();
  return spans;
}
