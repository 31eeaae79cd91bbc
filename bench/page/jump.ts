// A page's first step, by our command or by the stock one.
import * as stock from "@codemirror/search";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { findNext, findPrevious, workerSearch } from "codemirror-worker-search";
import type { Sample } from "../texts/catalog.js";
import { docOf, fetchText, makeEditor } from "./editor.js";
import { collectGarbage, pause } from "./timing.js";

const MATCH = "marmalade_jar";
const DISTANCE = 100_000;

/** The cursor is at `share` of the text. The match is put 100 kB after it or, from the end, before it. */
export async function firstJump(sample: Sample, share: number, isOurs: boolean) {
  const plain = docOf(await fetchText(sample));
  const isBackwards = share === 1;
  const start = Math.floor(share * plain.length);
  const at = isBackwards ? Math.max(start - DISTANCE, 0) : Math.min(start + DISTANCE, plain.length);
  const doc = plain.replace(at, at, docOf(MATCH));
  let landed = () => {};
  const listener = EditorView.updateListener.of(({ state }) => {
    if (state.selection.main.from === at && !state.selection.main.empty) landed();
  });
  const view = makeEditor(doc, [basicSetup, listener, isOurs ? workerSearch() : stock.search()]);
  view.dispatch({ selection: { anchor: isBackwards ? doc.length : start }, scrollIntoView: true });
  collectGarbage();
  await pause(300);
  const commands = isOurs ? { findNext, findPrevious } : stock;
  const started = performance.now();
  await new Promise<void>((resolve) => {
    landed = resolve;
    view.dispatch({ effects: stock.setSearchQuery.of(new stock.SearchQuery({ search: MATCH })) });
    (isBackwards ? commands.findPrevious : commands.findNext)(view);
  });
  return performance.now() - started;
}
