// Many small editors in one page, each with its own piece of the text.
import { openSearchPanel } from "@codemirror/search";
import { workerSearch } from "codemirror-worker-search";
import { countIndexOf, fold } from "../counting.js";
import type { Sample } from "../texts/catalog.js";
import type { PlainQuery } from "../texts/queries.js";
import { fetchText, makeEditor, setQuery, settledCount } from "./editor.js";
import { lull } from "./timing.js";
import { createWorker, workerBytes, workerCount } from "./workers.js";

export async function searchEditors(sample: Sample, number: number, query: PlainQuery) {
  const text = await fetchText(sample);
  const length = Math.ceil(text.length / number);
  const pieces = Array.from({ length: number }, (_, index) =>
    text.slice(index * length, (index + 1) * length),
  );
  const views = pieces.map((piece) => makeEditor(piece, workerSearch({ createWorker })));
  const started = performance.now();
  for (const view of views) {
    openSearchPanel(view);
    setQuery(view, query);
  }
  const totals = await Promise.all(views.map(settledCount));
  const ms = performance.now() - started;
  await lull(sample.megabytes);
  const counts = pieces.map((piece, index) => ({
    ours: totals[index],
    expected: countIndexOf(fold(piece), query.search),
  }));
  return { counts, ms, workers: workerCount(), bytes: await workerBytes() };
}
