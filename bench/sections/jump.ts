// The first step on a page, whose worker has neither loaded nor got the text.
import type { Lab } from "../lab.js";
import { printTable, rough, times } from "../report.js";
import { median } from "../statistics.js";
import { labelOf, type Sample } from "../texts/catalog.js";

const CURSORS = { Start: 0, Middle: 0.5, End: 1 };
/** Each is a new page. */
const RUNS = 3;

export async function jump(lab: Lab): Promise<void> {
  const rows: string[][] = [];
  for (const megabytes of [0.03, 40, 240]) {
    const sample: Sample = { name: "Code", megabytes };
    for (const [cursor, share] of Object.entries(CURSORS)) {
      const [ours, stock]: number[][] = [[], []];
      for (let run = 0; run < RUNS; run++) {
        ours.push(await lab.call("firstJump", sample, share, true));
        stock.push(await lab.call("firstJump", sample, share, false));
      }
      const [oursMs, stockMs] = [ours, stock].map(median);
      rows.push([labelOf(sample), cursor, rough(oursMs), rough(stockMs), times(oursMs / stockMs)]);
    }
  }
  printTable(
    "A page's first jump, to a match 100 kB from the cursor or at the end of a shorter text",
    ["Text", "Cursor", "Ours, ms", "Stock, ms", "Ours ÷ stock"],
    rows,
  );
}
