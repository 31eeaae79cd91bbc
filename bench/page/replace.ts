// Replace all, from the command to the changed document.
import { history } from "@codemirror/commands";
import * as stock from "@codemirror/search";
import { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import * as ours from "codemirror-worker-search";
import { keepLineEnds } from "../../src/demo/files/line-ends.js";
import type { Sample } from "../texts/catalog.js";
import { fetchText, makeEditor, setQuery } from "./editor.js";
import { until } from "./timing.js";

const RUNS = 3;
const QUERY = { search: "@old@", replace: "new" };
const contenders = {
  ours: { extension: ours.workerSearch, replaceAll: ours.replaceAll },
  stock: { extension: stock.search, replaceAll: stock.replaceAll },
};

export async function replaceEverywhere(
  sample: Sample,
  matches: number,
  who: keyof typeof contenders,
) {
  const lines = (await fetchText(sample)).split("\n");
  for (let match = 0; match < matches; match++)
    lines[Math.floor((match * lines.length) / matches)] += ` ${QUERY.search}`;
  const doc = Text.of(lines);
  const { extension, replaceAll } = contenders[who];
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    const view = makeEditor(doc, extension());
    stock.openSearchPanel(view);
    setQuery(view, QUERY);
    await ours.searchSettled(view);
    const started = performance.now();
    replaceAll(view);
    await until("the replacements", () => view.state.doc !== doc);
    const ms = performance.now() - started;
    const count =
      (doc.length - view.state.doc.length) / (QUERY.search.length - QUERY.replace.length);
    runs.push({ ms, count });
    view.destroy();
  }
  return runs;
}

async function timeReplacing(view: EditorView, options?: Partial<ours.SearchOptions>) {
  stock.openSearchPanel(view);
  setQuery(view, QUERY, options);
  await ours.searchSettled(view);
  const started = performance.now();
  ours.replaceAll(view);
  await ours.searchSettled(view);
  const ms = performance.now() - started;
  const count = ours.getSearchDetails(view.state).lastReplace?.replaced ?? 0;
  view.destroy();
  return { ms, count };
}

/** Replace all within every other line, each a range of its own, until the new total. */
export async function replaceInRanges(ranges: number) {
  const lines = Array.from({ length: 2 * ranges }, (_, line) => `${line} ${QUERY.search}`);
  const doc = Text.of(lines);
  const within = lines.flatMap((_, index) => (index % 2 ? [] : doc.line(index + 1)));
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    runs.push(await timeReplacing(makeEditor(doc), { within }));
  }
  return runs;
}

/** Replace all, once in each line, in the demo's editor for a file of which every third line ends otherwise. */
export async function replaceWithMixedEnds(lines: number) {
  const doc = Text.of(Array.from({ length: lines }, (_, line) => `${line} ${QUERY.search}`));
  const odd = Array.from({ length: Math.floor(lines / 3) }, (_, index) => ({
    position: doc.line(3 * index + 1).to,
    text: "\r\n" as const,
  }));
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    runs.push(
      await timeReplacing(makeEditor(doc, [history(), keepLineEnds(odd), ours.workerSearch()])),
    );
  }
  return runs;
}
