import type { EditorView } from "@codemirror/view";
import { History } from "./history.js";

/** What outlives the bar when it is closed. */
interface BarMemory {
  search: History;
  replace: History;
  /** Whether the replace row shows. */
  expanded: boolean;
}

const memories = new WeakMap<EditorView, BarMemory>();

export function memoryOf(view: EditorView): BarMemory {
  const memory = memories.get(view) ?? {
    search: new History(),
    replace: new History(),
    expanded: true,
  };
  memories.set(view, memory);
  return memory;
}
