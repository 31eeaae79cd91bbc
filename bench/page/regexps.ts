// Regular expressions, end to end, against the browser's engine on one flat string.
import { countRegExp } from "../counting.js";
import type { Sample } from "../texts/catalog.js";
import { hardPatterns, longLinePatterns, type TypedPattern } from "../texts/patterns.js";
import { endToEnd } from "./contenders/ours.js";
import { editMs } from "./edits.js";
import { fetchText, makeEditor, setQuery, settledCount } from "./editor.js";
import { measure } from "./timing.js";

export async function raceRegExps(sample: Sample, patterns: TypedPattern[]) {
  const text = await fetchText(sample);
  const search = endToEnd(makeEditor(text));
  const rows = [];
  for (const { search: source, caseSensitive = false } of patterns) {
    const ours = await search({ search: source, regexp: true, caseSensitive });
    const browser = await measure(() =>
      countRegExp(text, RegExp(source, caseSensitive ? "gmu" : "gimu")),
    );
    rows.push({ ours, browser });
  }
  return rows;
}

export async function timeHardPattern(source: keyof typeof hardPatterns, lengths: number[]) {
  const rows = [];
  for (const length of lengths) {
    const view = makeEditor(hardPatterns[source](length));
    rows.push(await endToEnd(view)({ search: source, regexp: true }));
    view.destroy();
  }
  return rows;
}

/** The time to the total, and from an edit to the next, on a text that has been made one line. */
export async function timeOnOneLine(sample: Sample) {
  const line = (await fetchText(sample)).replace(/\n|DEBUG|zebra/g, " ");
  const view = makeEditor(line);
  const search = endToEnd(view);
  const rows = [];
  for (const [source, countIn] of Object.entries(longLinePatterns)) {
    const expected = countIn(view.state.doc.toString());
    const total = await search({ search: source, regexp: true, caseSensitive: true });
    rows.push({ ...total, expected, editMs: await editMs(view) });
  }
  return rows;
}

/** The time from an edit to its total, under each query. */
export async function timeEdits(sample: Sample, queries: { search: string; regexp: boolean }[]) {
  const view = makeEditor(await fetchText(sample));
  await endToEnd(view)(queries[0]);
  const rows = [];
  for (const query of queries) {
    setQuery(view, query);
    await settledCount(view);
    rows.push({
      ms: await editMs(view),
      count: await settledCount(view),
      expected: countRegExp(view.state.doc.toString(), RegExp(query.search, "gimu")),
    });
  }
  return rows;
}
