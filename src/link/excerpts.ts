import type { EditorView } from "@codemirror/view";
import type { Excerpt } from "../../worker/protocol/index.js";

/** How far past the view an excerpt goes to take in the whole of a line. */
const REACH = 2000;

/** The text in view, so that it can be searched before the worker has the rest. */
export function excerptsInView({ state: { doc }, visibleRanges }: EditorView): Excerpt[] {
  const ranges: { from: number; to: number }[] = [];
  for (const visible of visibleRanges) {
    const from = Math.max(doc.lineAt(visible.from).from, visible.from - REACH);
    const to = Math.min(doc.lineAt(visible.to).to, visible.to + REACH);
    const last = ranges.at(-1);
    if (last && from <= last.to) last.to = to;
    else ranges.push({ from, to });
  }
  return ranges.map(({ from, to }) => ({
    from,
    text: doc.sliceString(from, to),
    wholeLines: doc.lineAt(from).from === from && doc.lineAt(to).to === to,
  }));
}
