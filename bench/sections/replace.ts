import type { Lab } from "../lab.js";
import { checkCounts, exact, printTable, rough, times } from "../report.js";
import { median } from "../statistics.js";
import { labelOf, largeCode } from "../texts/catalog.js";

const MATCHES = 200_000;
const RANGES = [2000, 20_000, 200_000];

export async function replace(lab: Lab): Promise<void> {
  async function timeOf(who: "ours" | "stock"): Promise<number> {
    const runs = await lab.call("replaceEverywhere", largeCode, MATCHES, who);
    for (const { count } of runs) checkCounts("replace all", { [who]: count, wanted: MATCHES });
    return median(runs.map(({ ms }) => ms));
  }

  const [ours, stock] = [await timeOf("ours"), await timeOf("stock")];
  printTable(
    `Replace all: ${labelOf(largeCode)}`,
    ["Matches", "Ours, ms", "Stock ÷ ours"],
    [[exact(MATCHES), rough(ours), times(stock / ours)]],
  );

  const rows: string[][] = [];
  let lastMs = 0;
  for (const ranges of RANGES) {
    const runs = await lab.call("replaceInRanges", ranges);
    for (const { count } of runs) checkCounts("replace all in ranges", { count, ranges });
    const ms = median(runs.map((run) => run.ms));
    rows.push([exact(ranges), rough(ms), lastMs ? times(ms / lastMs) : ""]);
    lastMs = ms;
  }
  printTable("Replace all within ranges", ["Ranges", "ms", "÷ the row above"], rows);
}
