// What matching case, and ignoring typography or spacing, cost.
import type { Lab } from "../lab.js";
import { checkCounts, printTable, rough, times } from "../report.js";
import { labelOf, largeCode, prose } from "../texts/catalog.js";
import { queriesFor } from "../texts/queries.js";

async function printMatchCase(lab: Lab): Promise<void> {
  const rows: string[][] = [];
  for (const sample of [largeCode, prose, { name: "Log", megabytes: 32 } as const]) {
    const { newQuery, on, expected } = await lab.call("switchingCase", sample, "the");
    checkCounts("match case", { count: on.count, expected });
    rows.push([labelOf(sample), rough(newQuery.ms), rough(on.ms), times(on.ms / newQuery.ms)]);
  }
  printTable("Turning on match case", ["Text", "A new query, ms", "Match case, ms", "Ratio"], rows);
}

export async function writing(lab: Lab): Promise<void> {
  await printMatchCase(lab);
  const rows: string[][] = [];
  for (const sample of [largeCode, prose]) {
    const queries = [queriesFor(sample).common.search, "of the", "the same as"];
    for (const { name, switchMs, runs } of await lab.call("writingOptions", sample, queries)) {
      for (const { count, expected } of runs) checkCounts(name, { count, expected });
      rows.push([name, labelOf(sample), rough(switchMs), ...runs.map(({ ratio }) => times(ratio))]);
    }
  }
  printTable(
    "A new query's time under each option, as a multiple of its time without",
    ["Option", "Text", "Turning it on, ms", "A common word", "`of the`", "`the same as`"],
    rows,
  );
}
