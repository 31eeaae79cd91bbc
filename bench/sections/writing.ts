// What ignoring typography or spacing costs.
import type { Lab } from "../lab.js";
import { checkCounts, printTable, rough, times } from "../report.js";
import { labelOf, largeCode, prose } from "../texts/catalog.js";
import { queriesFor } from "../texts/queries.js";

export async function writing(lab: Lab): Promise<void> {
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
