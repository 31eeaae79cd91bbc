// An editor for real keys to work in, and a watch on the main thread meanwhile.
import type { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { toggleStatistics, workerSearch } from "codemirror-worker-search";
import type { Sample } from "../texts/catalog.js";
import type { Queries } from "../texts/queries.js";
import { endToEnd } from "./contenders/ours.js";
import { fetchText, makeEditor, setQuery, settledCount } from "./editor.js";
import { measure, pause, rest, until } from "./timing.js";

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

/** How much later a total comes while the side panel is in the middle of counting. */
export async function panelDelay(sample: Sample, { phrase, absent }: Queries) {
  view = makeEditor(await fetchText(sample));
  const closed = await endToEnd(view)(phrase);
  toggleStatistics(view);
  const open = await measure(
    () => {
      setQuery(view, phrase);
      return settledCount(view);
    },
    async () => {
      setQuery(view, absent);
      await until("the panel to count", () =>
        view.dom.querySelector("[data-algorithm][aria-busy]"),
      );
      await pause(50);
    },
  );
  return { closed, open };
}
