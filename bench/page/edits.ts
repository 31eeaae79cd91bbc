import type { EditorView } from "@codemirror/view";
import { seeded } from "../../src/demo/samples/generate.js";
import { median } from "../statistics.js";
import { settledCount } from "./editor.js";

const EDITS = 100;

/** Each edit indents a line, which leaves the matches as they are. */
export async function editMs(view: EditorView): Promise<number> {
  const random = seeded(1);
  const times: number[] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const { from } = view.state.doc.lineAt(random(view.state.doc.length));
    const started = performance.now();
    view.dispatch({ changes: { from, insert: "\t" } });
    await settledCount(view);
    times.push(performance.now() - started);
  }
  return median(times);
}
