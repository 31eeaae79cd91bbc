// From opening the bar on a new editor: to the first highlight, and to the total.
import { openSearchPanel } from "@codemirror/search";
import type { Text } from "@codemirror/state";
import { countIndexOf, fold } from "../counting.js";
import type { Sample } from "../texts/catalog.js";
import { stockCursor } from "./contenders/peers.js";
import { docOf, fetchText, makeEditor, setQuery, settledCount } from "./editor.js";
import { collectGarbage, pause, until } from "./timing.js";

const RUNS = 3;

async function firstSearch(doc: Text, search: string) {
  const view = makeEditor(doc);
  collectGarbage();
  await pause(200);
  let highlightMs = 0;
  const started = performance.now();
  new MutationObserver(() => {
    if (view.dom.querySelector(".cm-searchMatch")) highlightMs ||= performance.now() - started;
  }).observe(view.contentDOM, { childList: true, subtree: true });
  openSearchPanel(view);
  setQuery(view, { search });
  const count = await settledCount(view);
  const ms = performance.now() - started;
  await until("a highlight", () => highlightMs);
  view.destroy();
  return { count, ms, highlightMs };
}

export async function firstSearches(sample: Sample, withStock: boolean) {
  const text = await fetchText(sample);
  const doc = docOf(text);
  // The start of the text, so that there is something in view to highlight.
  const search = /\p{L}{3,12}/u.exec(text)?.[0];
  if (!search) throw new Error(`There is no word in "${sample.name}".`);
  const runs = [];
  for (let run = 0; run < RUNS; run++) runs.push(await firstSearch(doc, search));
  return {
    runs,
    stock: withStock ? await stockCursor(doc, { search }) : undefined,
    expected: countIndexOf(fold(text), fold(search)),
  };
}
