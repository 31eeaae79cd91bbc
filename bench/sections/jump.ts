// The first step on a page, whose worker has neither loaded nor got the text.
import type { Lab } from "../lab.js";
import type { Jump } from "../page/jump.js";
import { printTable, rough, times } from "../report.js";
import { median } from "../statistics.js";
import { labelOf, type Sample } from "../texts/catalog.js";

const NEAR: Jump = { share: 0.5, distance: 100_000, regexp: false };
const BY_CURSOR = { Start: { ...NEAR, share: 0 }, Middle: NEAR, End: { ...NEAR, share: 1 } };
/** These need the worker. */
const OTHERS = {
  "Middle, a regexp": { ...NEAR, regexp: true },
  "Middle, 5 MB away": { ...NEAR, distance: 5e6 },
};
/** Each is a new page. */
const RUNS = 3;

export async function jump(lab: Lab): Promise<void> {
  const rows: string[][] = [];
  for (const megabytes of [0.03, 40, 240]) {
    const sample: Sample = { name: "Code", megabytes };
    for (const [cursor, jump] of Object.entries({
      ...BY_CURSOR,
      ...(megabytes === 240 && OTHERS),
    })) {
      const [ours, stock]: number[][] = [[], []];
      for (let run = 0; run < RUNS; run++) {
        ours.push(await lab.call("firstJump", sample, jump, true));
        stock.push(await lab.call("firstJump", sample, jump, false));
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
