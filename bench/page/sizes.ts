// What one document costs: the first read, a query, an edit, and the worker's memory.
import { workerSearch } from "codemirror-worker-search";
import { countIndexOf, countRegExp, fold } from "../counting.js";
import type { Sample } from "../texts/catalog.js";
import type { Queries } from "../texts/queries.js";
import { endToEnd } from "./contenders/ours.js";
import { fetchText, makeEditor, setQuery, settledCount, type QuerySpec } from "./editor.js";
import { editMs } from "./edits.js";
import { collectGarbage } from "./timing.js";
import { createWorker, workerBytes } from "./workers.js";

const DIGITS = /\d{4}/g;

export async function costsAtSize(sample: Sample, { phrase, letter }: Queries) {
  const text = await fetchText(sample);
  const view = makeEditor(text, workerSearch({ createWorker }));
  const totalOf = (query: QuerySpec) => {
    setQuery(view, query);
    return settledCount(view);
  };
  collectGarbage();
  const started = performance.now();
  const search = endToEnd(view);
  const first = await totalOf(phrase);
  const firstMs = performance.now() - started;
  // The first runs of a page compile its code.
  await search(phrase);
  const again = await search(phrase);
  const times = { firstMs, queryMs: again.ms, editMs: await editMs(view) };
  const edited = await settledCount(view);
  // A query with millions of matches, which the memory has to hold.
  await totalOf(letter);
  const plainBytes = await workerBytes();
  const digits = await totalOf({ search: DIGITS.source, regexp: true });
  const regexpBytes = await workerBytes();
  const counts: Record<string, number>[] = [
    { first, again: again.count, edited, expected: countIndexOf(fold(text), fold(phrase.search)) },
    { digits, expected: countRegExp(text, DIGITS) },
  ];
  return { ...times, plainBytes, regexpBytes, counts };
}
