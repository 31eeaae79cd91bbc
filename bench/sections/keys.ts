// The headline: from a real key to its total, in our bar, in Monaco's widget and in bare pages.
import { writeFileSync } from "node:fs";
import { chartOf } from "../chart.js";
import { countIndexOf, countRegExp, fold } from "../counting.js";
import type { Lab } from "../lab.js";
import type { Options } from "../options.js";
import type { FieldName } from "../page/keys/fields.js";
import type { KeyResult } from "../page/keys/probe.js";
import { percent, printTable, rough, times } from "../report.js";
import { median, quantile } from "../statistics.js";
import { labelOf, realTexts, textOf, type Sample } from "../texts/catalog.js";
import { wordsToType } from "../texts/words.js";
import { checkTotals, typeInto, type Typed } from "../typing.js";

/** Monaco's widget stops counting here, and shows "19999+". */
const MONACO_LIMIT = 19_999;
const FLOORS = { echo: "Bare", marks: "With marks", selection: "With marks and selection" };
const MAX_FLOOR_MEGABYTES = 0.1;

interface Row {
  sample: Sample;
  words: string[];
  ours: Typed;
  /** Only for small texts, where the round trip is all that there is to wait for. */
  floors: Typed[];
  monaco?: Typed;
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
