// An editor for real keys to work in, and a watch on the main thread meanwhile.
import type { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { workerSearch } from "codemirror-worker-search";
import type { Sample } from "../texts/catalog.js";
import { fetchText, makeEditor, settledCount } from "./editor.js";
import { pause, rest } from "./timing.js";

let view: EditorView;

export async function openDocument(sample: Sample, stock: boolean): Promise<void> {
  view = makeEditor(await fetchText(sample), [basicSetup, stock ? [] : workerSearch()]);
  view.focus();
  await rest(sample);
}

/** Puts the cursor at the end of its line, where typing breaks no match. */
export function focusDocument(): void {
  view.dispatch({
    selection: { anchor: view.state.doc.lineAt(view.state.selection.main.head).to },
  });
  view.focus();
}

export const documentTotal = () => settledCount(view);

let timer: ReturnType<typeof setInterval>;
let longestGapMs = 0;

export function watchGaps(traceMark: string): void {
  performance.mark(traceMark);
  longestGapMs = 0;
  let last = performance.now();
  // A loop of messages would be finer, but collecting its events is itself a long task.
  timer = setInterval(() => {
    longestGapMs = Math.max(longestGapMs, performance.now() - last);
    last = performance.now();
  }, 4);
}

export async function longestGap(): Promise<number> {
  // The last result has still to be drawn.
  await pause(150);
  clearInterval(timer);
  return longestGapMs;
}
