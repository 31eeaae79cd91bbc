// From a new query to its total, against the stock cursor and the browser's own searches.
import { algorithmIds, type AlgorithmId } from "../../worker/protocol/index.js";
import type { Lab } from "../lab.js";
import type { Options } from "../options.js";
import type { Race } from "../page/find.js";
import type { Timed } from "../page/timing.js";
import { checkCounts, exact, printTable, rough, times } from "../report.js";
import { geometricMean } from "../statistics.js";
import { labelOf, largeCode, prose, type Sample } from "../texts/catalog.js";
import { hasWords, hostileQueries, queriesFor, type PlainQuery } from "../texts/queries.js";

/** The matchers that have kernels. */
const TUNED: AlgorithmId[] = ["horspool", "shift-and"];
/** The others are quadratic on the hostile texts, which is what those are made for. */
const LINEAR: AlgorithmId[] = ["shift-and", "kmp", "automaton"];
const { megabytes } = largeCode;

type Row = Race & { label: string };

const countsOf = (results: Record<string, Timed | undefined>) =>
  Object.fromEntries(
    Object.entries(results).flatMap(([name, timed]) => (timed ? [[name, timed.count]] : [])),
  );

function check({ label, ours, auto, stock, indexOf, regexp, ...race }: Row): void {
  checkCounts(label, countsOf({ ours, auto, stock, ...race.fixed }));
  // These two know no Unicode equivalence, so `e` does not find `é` for them.
  checkCounts(label, { ...countsOf({ indexOf, regexp }), ours: race.unnormalizedCount });
}

function ordinaryQueries(sample: Sample): Record<string, PlainQuery> {
  const all = Object.entries(queriesFor(sample));
  return Object.fromEntries(all.filter(([kind]) => kind !== "whole word" || hasWords(sample)));
}

/** The geometric mean, the least and the most. They are blank for a contender that did not run. */
function summaryOf(ratios: (number | undefined)[]): string[] {
  const known = ratios.filter((ratio) => ratio !== undefined);
  if (known.length === 0) return ["", "", ""];
  return [geometricMean(known), Math.min(...known), Math.max(...known)].map(times);
}

function printPeers(ordinary: Row[], hostile: Row[]): void {
  const peers = ["stock", "indexOf", "regexp"] as const;
  const ratioOf = (row: Row, peer: (typeof peers)[number]) =>
    row[peer] && row[peer].ms / row.ours.ms;
  const summaries = peers.map((peer) => summaryOf(ordinary.map((row) => ratioOf(row, peer))));
  printTable(
    "From a new query to its total, with each peer's time as a multiple of ours (some texts are repeated)",
    ["Row", "Bytes", "Matches", "Ours, ms", "Stock", "indexOf", "RegExp"],
    [
      ...[...ordinary, ...hostile].map((row) => [
        row.label,
        exact(Buffer.byteLength(row.query.search)),
        exact(row.ours.count),
        rough(row.ours.ms),
        ...peers.map((peer) => ratioOf(row, peer)).map((ratio) => (ratio ? times(ratio) : "")),
      ]),
      ...["Geometric mean, hostile rows aside", "Least", "Most"].map((name, index) => [
        ...[`**${name}**`, "", "", ""],
        ...summaries.map((summary) => summary[index]),
      ]),
    ],
  );
}

function printKernels(ordinary: Row[], hostile: Row[], everyMatcher: Row[]): void {
  const againstBest = ({ auto, fixed }: Row) =>
    auto.ms / Math.min(...Object.values(fixed).map(({ ms }) => ms));
  const againstReading = ({ auto, readMs }: Row) => auto.ms / readMs;
  printTable(
    "The kernels alone, over the same rows",
    ["Ratio", "Geometric mean", "Least", "Most"],
    [
      ["`auto` ÷ a loop that only reads the bytes", ...summaryOf(ordinary.map(againstReading))],
      ["`auto` ÷ the better fixed kernel", ...summaryOf(ordinary.map(againstBest))],
      ["`auto` ÷ the best linear matcher, hostile rows", ...summaryOf(hostile.map(againstBest))],
    ],
  );
  printTable(
    `Each matcher's time ÷ \`auto\`: ${labelOf(prose)}`,
    ["Matcher", "Geometric mean", "Least", "Most"],
    Object.keys(everyMatcher[0].fixed).map((name) => [
      name,
      ...summaryOf(everyMatcher.map(({ auto, fixed }) => fixed[name].ms / auto.ms)),
    ]),
  );
}

export async function find(lab: Lab, { quick }: Options): Promise<void> {
  async function race(
    sample: Sample,
    queries: Record<string, PlainQuery>,
    { fixed = TUNED, inTypeScript = [] as AlgorithmId[], oneLine = false, prefix = "" } = {},
  ): Promise<Row[]> {
    const settings = { fixed, inTypeScript, oneLine, withStock: !quick };
    const races = await lab.call("raceQueries", sample, queries, settings);
    const rows = races.map((row) => ({
      ...row,
      label: `${prefix}${labelOf(sample)}: ${row.kind}`,
    }));
    rows.forEach(check);
    return rows;
  }

  const everyMatcher = await race(
    prose,
    ordinaryQueries(prose),
    quick ? {} : { fixed: [...algorithmIds], inTypeScript: TUNED },
  );
  const ordinary = [...everyMatcher];
  for (const name of ["Code", "Russian", "Chinese", "DNA"] as const)
    ordinary.push(...(await race({ name, megabytes }, ordinaryQueries({ name, megabytes }))));
  const { common, phrase } = queriesFor(prose);
  ordinary.push(
    ...(await race(prose, { common, phrase }, { oneLine: true, prefix: "One line of " })),
  );
  const hostile: Row[] = [];
  for (const name of ["a", "ab"] as const) {
    const settings = { fixed: LINEAR, prefix: "Hostile: " };
    hostile.push(...(await race({ name, megabytes: 10 }, hostileQueries[name], settings)));
  }
  printPeers(ordinary, hostile);
  printKernels(ordinary, hostile, everyMatcher);
}
