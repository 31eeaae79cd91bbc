// A page's first step, by our command or by the stock one.
import * as stock from "@codemirror/search";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { findNext, findPrevious, workerSearch } from "codemirror-worker-search";
import type { Sample } from "../texts/catalog.js";
import { docOf, fetchText, makeEditor } from "./editor.js";
import { collectGarbage, pause } from "./timing.js";

const MATCH = "marmalade_jar";

export interface Jump {
  /** The cursor is at this share of the text. */
  share: number;
  /** The match is put this far after it or, from the end, before it. */
  distance: number;
  regexp: boolean;
}

export async function firstJump(
  sample: Sample,
  { share, distance, regexp }: Jump,
  isOurs: boolean,
) {
  const plain = docOf(await fetchText(sample));
  const isBackwards = share === 1;
  const start = Math.floor(share * plain.length);
  const at = isBackwards ? Math.max(start - distance, 0) : Math.min(start + distance, plain.length);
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
    const query = new stock.SearchQuery({ search: regexp ? "mar\\w+_jar" : MATCH, regexp });
    view.dispatch({ effects: stock.setSearchQuery.of(query) });
    (isBackwards ? commands.findPrevious : commands.findNext)(view);
  });
  return performance.now() - started;
}
