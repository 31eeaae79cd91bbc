// How far the total and the list lag behind a log that grows.
import type { Lab } from "../lab.js";
import { checkCounts, printTable, rough } from "../report.js";
import { median } from "../statistics.js";
import { labelOf, type Sample } from "../texts/catalog.js";

export async function growing(lab: Lab): Promise<void> {
  const rows: string[][] = [];
  for (const megabytes of [1, 10, 100]) {
    const sample: Sample = { name: "Log", megabytes };
    const { totalMs, rowMs, count, expected } = await lab.call("lagsWhileGrowing", sample);
    checkCounts(labelOf(sample), { count, expected });
    const figures = [totalMs, rowMs].map(
      (lags) => `${rough(median(lags))} (${rough(Math.max(...lags))})`,
    );
    rows.push([labelOf(sample), ...figures]);
  }
  printTable(
    "From an append, at 1,000 lines a second, in ms: the median, and the most",
    ["Text", "To its total", "To its row"],
    rows,
  );
}
