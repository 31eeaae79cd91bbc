// Regular expressions: everyday ones, those that make other engines backtrack, and edits under them.
import type { Lab } from "../lab.js";
import { checkCounts, exact, printTable, rough, times } from "../report.js";
import { geometricMean } from "../statistics.js";
import { allCode, labelOf, prose, type Sample } from "../texts/catalog.js";
import {
  hardPatterns,
  longLinePatterns,
  lookaroundPatterns,
  patternsByScript,
  typedPatterns,
  type TypedPattern,
} from "../texts/patterns.js";

const LENGTHS = [100_000, 1_000_000, 10_000_000];

const code = (source: string) => `\`${source.replaceAll("|", "\\|")}\``;

async function printRace(
  lab: Lab,
  sample: Sample,
  patterns: TypedPattern[],
  what = "regular expression",
): Promise<void> {
  const results = await lab.call("raceRegExps", sample, patterns);
  const rows = results.map(({ ours, browser }, index) => {
    const { kind, search, caseSensitive } = patterns[index];
    checkCounts(search, { ours: ours.count, RegExp: browser.count });
    const pattern = code(search) + (caseSensitive ? ", match case" : "");
    return [
      kind,
      pattern,
      exact(ours.count),
      rough(ours.ms),
      times(browser.firstMs / ours.firstMs),
      times(browser.ms / ours.ms),
    ];
  });
  const mean = (key: "ms" | "firstMs") =>
    times(geometricMean(results.map(({ ours, browser }) => browser[key] / ours[key])));
  printTable(
    `From a new ${what} to its total: ${labelOf(sample)}`,
    ["Kind", "Pattern", "Matches", "Ours, ms", "First run", "RegExp's time ÷ ours"],
    [...rows, ["Geometric mean", "", "", "", mean("firstMs"), mean("ms")]],
  );
}

async function printHardPatterns(lab: Lab): Promise<void> {
  const rows: string[][] = [];
  for (const source of Object.keys(hardPatterns) as (keyof typeof hardPatterns)[]) {
    const timings = await lab.call("timeHardPattern", source, LENGTHS);
    for (const { count } of timings)
      checkCounts(source, { count, expected: Number(source.startsWith("BEGIN")) });
    rows.push([code(source), ...timings.map(({ ms }) => rough(ms))]);
  }
  printTable(
    "Patterns that backtrack elsewhere, in ms, by characters of text",
    ["Pattern", ...LENGTHS.map(exact)],
    rows,
  );
}

async function printLongLines(lab: Lab): Promise<void> {
  const short = await lab.call("timeOnOneLine", { name: "Code", megabytes: 1 });
  const long = await lab.call("timeOnOneLine", { name: "Code", megabytes: 10 });
  printTable(
    "Code as one line",
    ["Pattern", "Matches in 10 MB", "1 MB, ms", "10 MB, ms", "Ratio", "An edit in 10 MB, ms"],
    Object.keys(longLinePatterns).map((source, index) => {
      const [small, large] = [short[index], long[index]];
      for (const { count, expected } of [small, large]) checkCounts(source, { count, expected });
      const figures = [rough(small.ms), rough(large.ms), times(large.ms / small.ms)];
      return [code(source), exact(large.count), ...figures, rough(large.editMs)];
    }),
  );
}

async function printEdits(lab: Lab): Promise<void> {
  const crossing = typedPatterns.filter(
    ({ kind, search }) => kind === "Across lines" || search === "'[^']*'",
  );
  const queries = [
    { search: "export", regexp: false },
    ...crossing.map(({ search }) => ({ search, regexp: true })),
    { search: "^(?!.*DEBUG).*$", regexp: true },
  ];
  const results = await lab.call("timeEdits", allCode, queries);
  printTable(
    `From an edit to its total: ${labelOf(allCode)}`,
    ["Query", "ms", "÷ plain text"],
    results.map(({ ms, count, expected }, index) => {
      if (queries[index].regexp) checkCounts(queries[index].search, { count, expected });
      return [code(queries[index].search), rough(ms), times(ms / results[0].ms)];
    }),
  );
}

export async function regexps(lab: Lab): Promise<void> {
  for (const sample of [allCode, prose]) await printRace(lab, sample, typedPatterns);
  await printRace(lab, allCode, lookaroundPatterns, "pattern with lookaround");
  for (const name of ["Russian", "Chinese"] as const)
    await printRace(lab, { name, megabytes: 32 }, patternsByScript[name]);
  await printHardPatterns(lab);
  await printLongLines(lab);
  await printEdits(lab);
}
