// The headline: from a real key to its total, in our bar and in Monaco's widget.
import { writeFileSync } from "node:fs";
import { chartOf } from "../chart.js";
import { countIndexOf, countRegExp, fold } from "../counting.js";
import type { Lab } from "../lab.js";
import type { Options } from "../options.js";
import type { KeyResult } from "../page/keys/probe.js";
import { percent, printTable, rough, times } from "../report.js";
import { median, quantile } from "../statistics.js";
import { labelOf, prose, textOf, unitOf, type Sample } from "../texts/catalog.js";
import { piecesToType, wordsToType } from "../texts/words.js";
import { checkTotals, typeInto, typeInTurns, type Typed } from "../typing.js";

/** Monaco's widget stops counting here, and shows "19999+". */
const MONACO_LIMIT = 19_999;
/** Past 50 million characters it waits before it searches. */
const MONACO_MEGABYTES = 40;
/** What is typed in the texts that are not English. */
const PIECES: Partial<Record<Sample["name"], RegExp>> = {
  Russian: /(?<![а-яё])[а-яё]{5,10}(?![а-яё])/g,
  DNA: /[acgt]{10}/g,
};

interface Row {
  sample: Sample;
  words: string[];
  ours: Typed;
  monaco?: Typed;
}

async function measureRow(lab: Lab, sample: Sample, options: Options): Promise<Row> {
  const text = textOf(sample);
  const pieces = PIECES[sample.name];
  const words = pieces
    ? piecesToType(text, pieces, options.words)
    : wordsToType(unitOf(sample), options.words);
  // Monaco's widget opens on the word at the cursor, and throws on the one word that DNA is.
  const isAlone = options.quick || sample.megabytes > MONACO_MEGABYTES || sample.name === "DNA";
  const [ours, monaco] = await lab.inTab((tab) =>
    isAlone
      ? typeInto(tab, ["ours"], sample, words)
      : lab.inTab((other) =>
          typeInTurns(
            [
              { tab, names: ["ours"] },
              { tab: other, names: ["monaco"] },
            ],
            sample,
            words,
          ),
        ),
  );
  const folded = fold(text);
  checkTotals("ours", ours, (query) => countIndexOf(folded, fold(query)));
  const row = { sample, words: words.timed, ours };
  if (isAlone) return row;
  // Monaco knows no Unicode equivalence, so `e` does not find `é` there.
  checkTotals("Monaco", monaco, (query) => countRegExp(text, RegExp(query, "giu"), MONACO_LIMIT));
  return { ...row, monaco };
}

const delays = ({ keys }: Typed) => keys.map(({ ms }) => ms);
const typical = (typed: Typed) => median(delays(typed));
const slow = (typed: Typed) => quantile(delays(typed), 0.9);
const toPaint = ({ keys }: Typed) => median(keys.map(({ paintedMs }) => paintedMs));
const busyPerKey = ({ keys, busyMs }: Typed) => busyMs / keys.length;
const shareOf = ({ keys }: Typed, test: (key: KeyResult) => boolean) =>
  percent(keys.filter(test).length / keys.length);

function printAgainstMonaco(rows: Row[]): void {
  const spread = (typed: Typed) => `${rough(typical(typed))} (${rough(slow(typed))})`;
  printTable(
    "From a key to its total, in ms: the median, and the 90th percentile in brackets",
    [
      "Text",
      "Ours",
      "Monaco",
      "Monaco ÷ ours",
      "Ours in the key's frame",
      "Keys that Monaco counts in full",
    ],
    rows.map(({ sample, ours, monaco }) => [
      labelOf(sample),
      spread(ours),
      monaco ? spread(monaco) : "",
      monaco ? times(typical(monaco) / typical(ours)) : "",
      shareOf(ours, ({ inOwnFrame }) => inOwnFrame),
      monaco ? shareOf(monaco, ({ total }) => total !== MONACO_LIMIT) : "",
    ]),
  );
  const compared = ({ ours, monaco }: Row, figureOf: (typed: Typed) => number) => [
    rough(figureOf(ours)),
    ...(monaco ? [rough(figureOf(monaco)), times(figureOf(monaco) / figureOf(ours))] : ["", ""]),
  ];
  printTable(
    "The same keys with their drawing, in ms",
    [
      "Text",
      "To the paint: ours",
      "Monaco",
      "Monaco ÷ ours",
      "Main thread per key: ours",
      "Monaco",
      "Monaco ÷ ours",
    ],
    rows.map((row) => [
      labelOf(row.sample),
      ...compared(row, toPaint),
      ...compared(row, busyPerKey),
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
  for (const megabytes of options.sizes) {
    const names = (["Code", "Prose"] as const).filter(
      (name) => name === "Code" || megabytes <= prose.megabytes,
    );
    for (const name of [...names, ...(megabytes === 10 ? (["DNA", "Russian"] as const) : [])])
      rows.push(await measureRow(lab, { name, megabytes }, options));
  }
  rows.sort((a, b) => a.sample.name.localeCompare(b.sample.name));
  printAgainstMonaco(rows);
  printWords(rows);
  if (options.chart) drawChart(options.chart, rows);
}
