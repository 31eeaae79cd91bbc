// The worker's memory over thousands of random edits and queries.
import { openSearchPanel } from "@codemirror/search";
import { workerSearch } from "codemirror-worker-search";
import { seeded } from "../../src/demo/samples/generate.js";
import { countIndexOf, fold } from "../counting.js";
import type { Sample } from "../texts/catalog.js";
import type { PlainQuery } from "../texts/queries.js";
import { fetchText, makeEditor, setQuery, settledCount } from "./editor.js";
import { createWorker, workerBytes } from "./workers.js";

const ROUNDS = 4000;

export async function memoryOverTime(sample: Sample, query: PlainQuery) {
  const text = await fetchText(sample);
  const view = makeEditor(text, workerSearch({ createWorker }));
  const random = seeded(2);
  const excerpt = (length: number) => {
    const at = random(text.length - length);
    return text.slice(at, at + length);
  };
  const read = async (round: number) => {
    setQuery(view, query);
    const count = await settledCount(view);
    const expected = countIndexOf(fold(view.state.doc.toString()), query.search);
    return { round, count, expected, bytes: await workerBytes() };
  };
  openSearchPanel(view);
  const readings = [await read(0)];
  for (let round = 1; round <= ROUNDS; round++) {
    const from = random(view.state.doc.length - 9);
    if (round % 4)
      view.dispatch({ changes: { from, to: from + random(9), insert: excerpt(random(9)) } });
    else setQuery(view, { search: excerpt(8 + random(9)) });
    await settledCount(view);
    if (round % (ROUNDS / 2) === 0) readings.push(await read(round));
  }
  return readings;
}
