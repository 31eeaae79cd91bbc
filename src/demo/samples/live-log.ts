import { Transaction } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { logLines } from "./generate.js";

const INTERVAL_MS = 100;
const LINES_AT_ONCE = 10;
/** Past this many lines, the oldest go. */
const MAX_LINES = 100_000;

/** Keeps appending to the editor's text, as a host that shows a running program's log does. */
export const liveLog = ViewPlugin.define((view) => {
  const lines = logLines();
  const timer = setInterval(() => {
    const { doc } = view.state;
    const insert = Array.from({ length: LINES_AT_ONCE }, () => `\n${lines.next().value}`).join("");
    const firstKept = doc.line(Math.max(doc.lines - MAX_LINES, 1));
    view.dispatch({
      changes: [
        { from: 0, to: firstKept.from },
        { from: doc.length, insert },
      ],
      annotations: Transaction.addToHistory.of(false),
    });
  }, INTERVAL_MS);
  return { destroy: () => clearInterval(timer) };
});
