import type { Lab } from "../lab.js";
import { checkCounts, exact, printTable, rough, times } from "../report.js";
import { median } from "../statistics.js";
import { labelOf, largeCode } from "../texts/catalog.js";

const MATCHES = 200_000;
const SIZES = [2000, 20_000, 200_000];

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

  await printGrowth(lab, "replaceInRanges", "Replace all within ranges", "Ranges");
  await printGrowth(
    lab,
    "replaceWithMixedEnds",
    "Replace all in a file with mixed line endings",
    "Lines",
  );
}

async function printGrowth(
  lab: Lab,
  name: "replaceInRanges" | "replaceWithMixedEnds",
  title: string,
  unit: string,
): Promise<void> {
  const rows: string[][] = [];
  let lastMs = 0;
  for (const size of SIZES) {
    const runs = await lab.call(name, size);
    for (const { count } of runs) checkCounts(title, { count, size });
    const ms = median(runs.map((run) => run.ms));
    rows.push([exact(size), rough(ms), lastMs ? times(ms / lastMs) : ""]);
    lastMs = ms;
  }
  printTable(title, [unit, "ms", "÷ the row above"], rows);
}
