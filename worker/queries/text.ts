import type { Kernels } from "../kernels/kernels.js";
import { Folder } from "../mirror/folder.js";
import { Mirror } from "../mirror/mirror.js";
import type { Query } from "../options.js";
import { runToEnd } from "../slices.js";
import { compile } from "./compile.js";
import type { Spans } from "./spans.js";

export function mirrorOf(text: string, query: Query, kernels?: Kernels | null): Mirror {
  const mirror = new Mirror(Folder.for(query), { bulkFolder: kernels?.bulkFolder });
  mirror.splice(0, 0, text);
  return mirror;
}

/** Searches a text once, in one go. */
export function searchText(text: string, query: Query, kernels: Kernels | null): Spans {
  const list = runToEnd(compile(query, mirrorOf(text, query, kernels), kernels));
  runToEnd(list.update());
  return list.slice(0, list.count);
}
