// How soon the side panel's table fills, and how near its estimates come.
import { workerSearch } from "codemirror-worker-search";
import type { Sample } from "../texts/catalog.js";
import { elementIn, fetchText, makeEditor, setQuery, settledCount } from "./editor.js";
import { until } from "./timing.js";

const MS_PER_UNIT: Record<string, number> = { ns: 1e-6, µs: 1e-3, ms: 1, s: 1e3 };

/** The figures as a person reads them: an estimate has no `data-value`. */
function shown(parent: Element, stat: string): number[] {
  return [...parent.querySelectorAll(`[data-stat=${stat}]`)].map(({ textContent }) => {
    const [figure, unit] = textContent.replace("≈ ", "").split(" ");
    return Number(figure) * (MS_PER_UNIT[unit] ?? 1);
  });
}

export async function fillTable(sample: Sample, search: string) {
  const view = makeEditor(await fetchText(sample), workerSearch({ statistics: true }));
  // A regexp has the worker read the text, and starts no race that would warm the matchers up.
  setQuery(view, { search: "\u0001", regexp: true });
  await settledCount(view);
  const started = performance.now();
  const once = async (selector: string) => {
    await until(selector, () => view.dom.querySelector(selector));
    const table = elementIn(view.dom, ".cm-search-matchers");
    const ms = performance.now() - started;
    return { ms, time: shown(table, "textbookTime"), work: shown(table, "work") };
  };
  setQuery(view, { search });
  const estimated = await once("[data-honour]");
  const exact = await once("[data-stat=textbookTime][data-value]");
  return { estimated, exact };
}
