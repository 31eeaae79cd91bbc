// A new query under the options for typography and spacing, against the same query without them.
import type { SearchOptions } from "codemirror-worker-search";
import { countIndexOf, fold } from "../counting.js";
import type { Sample } from "../texts/catalog.js";
import { endToEnd } from "./contenders/ours.js";
import { fetchText, makeEditor, setQuery, settledCount } from "./editor.js";
import { lull, measure } from "./timing.js";

/** Each with what it does to a folded text, as far as queries of ASCII letters and spaces can tell. */
const OPTIONS: [string, Partial<SearchOptions>, (text: string) => string][] = [
  ["`ignoreTypography`", { ignoreTypography: true }, (text) => text.replace(/\p{Cf}/gu, "")],
  ['`spacing: "any"`', { spacing: "any" }, (text) => text.replace(/\p{White_Space}+/gu, " ")],
  ['`spacing: "none"`', { spacing: "none" }, (text) => text.replace(/\p{White_Space}/gu, "")],
];

/** Turning match case on under one query, against a new query. Medians, in ms. */
export async function switchingCase(sample: Sample, search: string) {
  const text = await fetchText(sample);
  const view = makeEditor(text);
  const newQuery = await endToEnd(view)({ search });
  const switchTo = (caseSensitive: boolean) => {
    setQuery(view, { search, caseSensitive });
    return settledCount(view);
  };
  const on = await measure(
    () => switchTo(true),
    () => switchTo(false).then(() => lull(sample.megabytes)),
  );
  return { newQuery, on, expected: countIndexOf(text, search) };
}

export async function writingOptions(sample: Sample, queries: string[]) {
  const text = await fetchText(sample);
  const view = makeEditor(text);
  const search = endToEnd(view);
  const plainMs: number[] = [];
  for (const query of queries) plainMs.push((await search({ search: query })).ms);
  const rows = [];
  for (const [name, options, loosen] of OPTIONS) {
    const started = performance.now();
    setQuery(view, { search: queries[0] }, options);
    await settledCount(view);
    const switchMs = performance.now() - started;
    const loosened = loosen(fold(text));
    const runs = [];
    for (const [index, query] of queries.entries()) {
      const { ms, count } = await search({ search: query }, options);
      runs.push({
        ratio: ms / plainMs[index],
        count,
        expected: countIndexOf(loosened, loosen(fold(query))),
      });
    }
    rows.push({ name, switchMs, runs });
  }
  return rows;
}
