// The list of results: how soon its rows are in the page, and what it adds to the worker's memory.
import { openSearchPanel } from "@codemirror/search";
import { workerSearch } from "codemirror-worker-search";
import { seeded } from "../../src/demo/samples/generate.js";
import { countIndexOf, fold } from "../counting.js";
import { median } from "../statistics.js";
import type { Sample } from "../texts/catalog.js";
import { elementIn, fetchText, makeEditor, setQuery, settledCount } from "./editor.js";
import { lull, pause, until } from "./timing.js";
import { createWorker, workerBytes } from "./workers.js";

const RUNS = 7;
const JUMPS = 15;

/** Milliseconds from now until the element's rows are next replaced. */
function nextRows(list: Element): Promise<number> {
  const started = performance.now();
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      resolve(performance.now() - started);
    });
    observer.observe(list, { childList: true, subtree: true });
  });
}

export async function timeList(sample: Sample, searches: string[]) {
  const text = await fetchText(sample);
  const view = makeEditor(text, workerSearch({ results: true, createWorker }));
  openSearchPanel(view);
  await until("the list", () => view.dom.querySelector(".cm-search-rows"));
  const [list, summary] = [
    elementIn(view.dom, ".cm-search-rows"),
    elementIn(view.dom, ".cm-search-summary"),
  ];
  const settle = async (search: string) => {
    setQuery(view, { search });
    return settledCount(view);
  };
  await settle("\u0001");
  await lull(sample.megabytes);
  const lines = fold(text).split("\n");
  const random = seeded(4);
  const rows = [];
  for (const search of searches) {
    const expected = lines.filter((line) => countIndexOf(line, search) > 0).length;
    const [firstScreen, counted, jumps] = [
      new Array<number>(),
      new Array<number>(),
      new Array<number>(),
    ];
    let matches = 0;
    for (let run = 0; run < RUNS; run++) {
      await settle("\u0001");
      await until("an empty list", () => summary.textContent === "0 lines");
      await pause(250);
      matches = await settle(search);
      const started = performance.now();
      firstScreen.push(await nextRows(list));
      await until("the count of lines", () => summary.textContent !== "0 lines");
      counted.push(performance.now() - started);
    }
    for (let jump = 0; jump < JUMPS && expected > 1000; jump++) {
      await pause(100);
      const drawn = nextRows(list);
      // To the other half, so that it is never a place that is drawn already.
      list.scrollTop = (list.scrollHeight * (50 * (jump % 2 ? 0 : 1) + random(45))) / 100;
      jumps.push(await drawn);
    }
    const listed = parseInt(summary.textContent.replaceAll(",", ""));
    const jumpMs = jumps.length > 0 ? median(jumps) : null;
    rows.push({
      matches,
      listed,
      expected,
      firstMs: median(firstScreen),
      countMs: median(counted),
      jumpMs,
      bytes: await workerBytes(),
    });
  }
  return rows;
}
