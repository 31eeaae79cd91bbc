// The kinds of search other than one plain text.
import type { Lab } from "../lab.js";
import { checkCounts, exact, printTable, rough, times } from "../report.js";
import { labelOf, largeCode, type Sample } from "../texts/catalog.js";

export async function modes(lab: Lab): Promise<void> {
  const rows: string[][] = [];
  const runs: ["identifierModes" | "textModes" | "fragmentModes", Sample][] = [
    ["identifierModes", { name: "Log", megabytes: 32 }],
    ["textModes", largeCode],
    ["fragmentModes", { name: "DNA", megabytes: 1 }],
  ];
  for (const [run, sample] of runs) {
    for (const { name, against, ours, other, comparableCount } of await lab.call(run, sample)) {
      checkCounts(name, { ours: comparableCount ?? ours.count, [against]: other.count });
      rows.push([
        name,
        labelOf(sample),
        exact(ours.count),
        rough(ours.firstMs),
        rough(ours.ms),
        against,
        times(other.ms / ours.ms),
      ]);
    }
  }
  printTable(
    "Terms, typos, fragments and a backreference",
    ["Search", "Text", "Matches", "First run, ms", "Ours, ms", "Against", "Its time ÷ ours"],
    rows,
  );
}
