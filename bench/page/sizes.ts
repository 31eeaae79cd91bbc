// What one document costs: the first read, a query, an edit, and the worker's memory.
import type { EditorView } from "@codemirror/view";
import { workerSearch } from "codemirror-worker-search";
import { seeded } from "../../src/demo/samples/generate.js";
import { countIndexOf, countRegExp, fold } from "../counting.js";
import { median } from "../statistics.js";
import type { Sample } from "../texts/catalog.js";
import type { Queries } from "../texts/queries.js";
import { endToEnd } from "./contenders/ours.js";
import { fetchText, makeEditor, setQuery, settledCount, type QuerySpec } from "./editor.js";
import { collectGarbage } from "./timing.js";
import { createWorker, workerBytes } from "./workers.js";

const EDITS = 100;
/** It has no literal text, so no section of the document is passed over. */
const DIGITS = /\d{4}/g;

/** Each edit indents a line, which leaves the matches as they are. */
async function editMs(view: EditorView): Promise<number> {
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
