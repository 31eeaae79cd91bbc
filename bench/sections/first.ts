// The first search of a document, which includes starting the worker and sending it the text.
import type { Lab } from "../lab.js";
import type { Options } from "../options.js";
import { checkCounts, printTable, rough, times } from "../report.js";
import { median } from "../statistics.js";
import { labelOf, largeCode, prose, type Sample } from "../texts/catalog.js";

const samples: Sample[] = [
  largeCode,
  prose,
  { name: "Russian", megabytes: 32 },
  { name: "Chinese", megabytes: 32 },
];

export async function first(lab: Lab, { quick }: Options): Promise<void> {
  const rows: string[][] = [];
  for (const sample of samples) {
    const { runs, expected, stock } = await lab.call("firstSearches", sample, !quick);
    for (const { count } of [...runs, ...(stock ? [stock] : [])])
      checkCounts(labelOf(sample), { count, expected });
    const totalMs = median(runs.map(({ ms }) => ms));
    rows.push([
      labelOf(sample),
      rough(median(runs.map(({ highlightMs }) => highlightMs))),
      rough(totalMs),
      stock ? times(stock.ms / totalMs) : "",
    ]);
  }
  printTable(
    "From opening the bar on a document not yet sent (some texts are repeated)",
    ["Text", "Highlights, ms", "Total, ms", "Stock ÷ ours"],
    rows,
  );
}
