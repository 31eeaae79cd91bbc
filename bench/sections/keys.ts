// The headline: from a real key to its total, in our bar, in Monaco's widget and in bare pages.
import { writeFileSync } from "node:fs";
import { chartOf } from "../chart.js";
import { countIndexOf, countRegExp, fold } from "../counting.js";
import type { Lab, Tab } from "../lab.js";
import type { Options } from "../options.js";
import type { FieldName } from "../page/keys/fields.js";
import type { KeyResult } from "../page/keys/probe.js";
import { checkCounts, percent, printTable, rough, times } from "../report.js";
import { median, quantile } from "../statistics.js";
import { labelOf, realTexts, textOf, type Sample } from "../texts/catalog.js";
import { wordsToType, type Words } from "../texts/words.js";
import { Typist } from "../typist.js";

/** Monaco's widget stops counting here, and shows "19999+". */
const MONACO_LIMIT = 19_999;
const FLOORS = { echo: "Bare", marks: "With marks", selection: "With marks and selection" };
const MAX_FLOOR_MEGABYTES = 0.1;

interface Typed {
  keys: KeyResult[];
  busyMs: number;
}

interface Row {
  sample: Sample;
  words: string[];
  ours: Typed;
  /** Only for small texts, where the round trip is all that there is to wait for. */
  floors: Typed[];
  monaco?: Typed;
}

/** Returns a clock that runs only while the page's main thread is in a task. */
async function busyClock({ page }: Tab): Promise<() => Promise<number>> {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Performance.enable");
  return async () => {
    const { metrics } = await devTools.send("Performance.getMetrics");
    const busy = metrics.find(({ name }) => name === "TaskDuration");
    if (!busy) throw new Error("This browser does not report TaskDuration.");
    return 1000 * busy.value;
  };
}

/** The fields take turns at each word, so that a busy moment of the machine falls on them all. */
async function typeInto(tab: Tab, names: FieldName[], sample: Sample, words: Words) {
  const busyMs = await busyClock(tab);
  const fields = names.map((name) => ({ name, typist: new Typist(tab.page) }));
  const typeWord = async ({ name, typist }: (typeof fields)[number], word: string) => {
    await tab.call("watchField", name);
    const before = await busyMs();
    await typist.press(word);
    const spent = (await busyMs()) - before;
    const keys = await tab.call("keyResults");
    checkCounts(`the keys of "${word}"`, { pressed: word.length, [name]: keys.length });
    await typist.clearField();
    return { keys, busyMs: spent };
  };

  await tab.call("openFields", names, sample);
  for (const field of fields) await typeWord(field, words.warmUp);
  await tab.call("rest", sample);
  const totals = names.map((): Typed => ({ keys: [], busyMs: 0 }));
  for (const word of words.timed) {
    for (const [index, field] of fields.entries()) {
      const typed = await typeWord(field, word);
      totals[index].keys.push(...typed.keys);
      totals[index].busyMs += typed.busyMs;
    }
  }
  return totals;
}

function checkTotals(who: string, { keys }: Typed, countOf: (query: string) => number): void {
  for (const { query, total } of keys) {
    if (total !== null) checkCounts(`"${query}"`, { [who]: total, expected: countOf(query) });
  }
}

async function measureRow(lab: Lab, sample: Sample, options: Options): Promise<Row> {
  const text = textOf(sample);
  const words = wordsToType(text, options.words);
  const beside =
    sample.megabytes <= MAX_FLOOR_MEGABYTES ? (Object.keys(FLOORS) as FieldName[]) : [];
  const [ours, ...floors] = await lab.inTab((tab) =>
    typeInto(tab, ["ours", ...beside], sample, words),
  );
  const folded = fold(text);
  checkTotals("ours", ours, (query) => countIndexOf(folded, query));
  const row = { sample, words: words.timed, ours, floors };
  if (options.quick) return row;
  const [monaco] = await lab.inTab((tab) => typeInto(tab, ["monaco"], sample, words));
  // Monaco knows no Unicode equivalence, so `e` does not find `é` there.
  checkTotals("Monaco", monaco, (query) => countRegExp(text, RegExp(query, "giu"), MONACO_LIMIT));
  return { ...row, monaco };
}

const delays = ({ keys }: Typed) => keys.map(({ ms }) => ms);
const typical = (typed: Typed) => median(delays(typed));
const slow = (typed: Typed) => quantile(delays(typed), 0.9);
const busyPerKey = ({ keys, busyMs }: Typed) => rough(busyMs / keys.length);
const shareOf = ({ keys }: Typed, test: (key: KeyResult) => boolean) =>
  percent(keys.filter(test).length / keys.length);

function printAgainstMonaco(rows: Row[]): void {
  printTable(
    "From a key to its total, in ms: the median, and the 90th percentile in brackets",
    [
      "Text",
      "Ours",
      "Monaco",
      "Monaco ÷ ours",
      "Ours by the next frame",
      "Main thread per key: ours",
      "Monaco",
      "Keys that Monaco counts in full",
    ],
    rows.map(({ sample, ours, monaco }) => {
      const spread = (typed: Typed) => `${rough(typical(typed))} (${rough(slow(typed))})`;
      const onTime = shareOf(ours, ({ byNextFrame }) => byNextFrame);
      if (!monaco) return [labelOf(sample), spread(ours), "", "", onTime, busyPerKey(ours), "", ""];
      return [
        labelOf(sample),
        spread(ours),
        spread(monaco),
        times(typical(monaco) / typical(ours)),
        onTime,
        busyPerKey(ours),
        busyPerKey(monaco),
        shareOf(monaco, ({ total }) => total !== MONACO_LIMIT),
      ];
    }),
  );
}

function printAgainstFloors(rows: Row[]): void {
  printTable(
    "Against round trips to a worker that searches nothing: median ms, and ours as a multiple",
    ["Text", "Ours", ...Object.values(FLOORS)],
    rows
      .filter(({ floors }) => floors.length > 0)
      .map(({ sample, ours, floors }) => [
        labelOf(sample),
        rough(typical(ours)),
        ...floors.map(
          (floor) => `${rough(typical(floor))} (${times(typical(ours) / typical(floor))})`,
        ),
      ]),
  );
}

function printWords(rows: Row[]): void {
  printTable(
    "What was typed",
    ["Text", "Words", "Keys", "Ours overtaken by the next key"],
    rows.map(({ sample, words, ours }) => [
      labelOf(sample),
      words.join(" "),
      String(ours.keys.length),
      String(ours.keys.filter(({ total }) => total === null).length),
    ]),
  );
}

function drawChart(file: string, rows: Row[]): void {
  const pointOf = (typed: Typed) => ({ median: typical(typed), slow: slow(typed) });
  const columns = rows.flatMap(({ sample, ours, monaco }) =>
    monaco && sample.name === "Code"
      ? [{ megabytes: sample.megabytes, ours: pointOf(ours), monaco: pointOf(monaco) }]
      : [],
  );
  writeFileSync(file, chartOf(columns));
}

export async function keys(lab: Lab, options: Options): Promise<void> {
  const rows: Row[] = [];
  for (const { name, megabytes: available } of realTexts) {
    for (const megabytes of options.sizes.filter((size) => size <= available))
      rows.push(await measureRow(lab, { name, megabytes }, options));
  }
  printAgainstMonaco(rows);
  printAgainstFloors(rows);
  printWords(rows);
  if (options.chart) drawChart(options.chart, rows);
}
