// A log that gains 1,000 lines a second, with the list of results open and at its end.
import { openSearchPanel } from "@codemirror/search";
import { getSearchResults, workerSearch } from "codemirror-worker-search";
import { EditorView } from "@codemirror/view";
import type { Sample } from "../texts/catalog.js";
import { docOf, elementIn, fetchText, makeEditor, setQuery, settledCount } from "./editor.js";
import { pause, rest, until } from "./timing.js";

const APPENDS = 100;
const INTERVAL_MS = 50;
/** Fifty lines, of which the last has a match. */
const BATCH = `${"\nINFO nothing has happened here, and the log says so at some length".repeat(49)}\nERROR again`;

/** For each append, the milliseconds until the total has it, and until its row is drawn. */
export async function lagsWhileGrowing(sample: Sample) {
  const appends: { at: number; line: number }[] = [];
  const [totalMs, rowMs]: number[][] = [[], []];
  const catchUp = (lags: number[], isThere: (index: number) => boolean) => {
    while (lags.length < appends.length && isThere(lags.length))
      lags.push(performance.now() - appends[lags.length].at);
  };
  let before = Infinity;
  const listener = EditorView.updateListener.of(({ state }) =>
    catchUp(totalMs, (index) => getSearchResults(state).count > before + index),
  );
  const view = makeEditor(docOf(await fetchText(sample)), [
    workerSearch({ results: true }),
    listener,
  ]);
  openSearchPanel(view);
  setQuery(view, { search: "error" });
  before = await settledCount(view);
  await until("the number of lines", () =>
    /\d/.test(view.dom.querySelector(".cm-search-summary")?.textContent ?? ""),
  );
  const list = elementIn(view.dom, ".cm-search-rows");
  list.scrollTop = list.scrollHeight;
  await rest(sample);
  const lastLine = () =>
    Number(list.querySelector("[data-line]:last-child")?.getAttribute("data-line"));
  new MutationObserver(() => catchUp(rowMs, (index) => lastLine() >= appends[index].line)).observe(
    list,
    { childList: true, subtree: true },
  );
  const started = performance.now();
  while (appends.length < APPENDS) {
    appends.push({ at: performance.now(), line: view.state.doc.lines + 50 });
    view.dispatch({ changes: { from: view.state.doc.length, insert: BATCH } });
    await pause(started + appends.length * INTERVAL_MS - performance.now());
  }
  await until("the last row", () => rowMs.length === APPENDS);
  return { totalMs, rowMs, count: await settledCount(view), expected: before + APPENDS };
}
