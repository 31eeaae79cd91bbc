// What the open side panel adds to a real key's wait for its total, and how soon its table fills.
import { countIndexOf, fold } from "../counting.js";
import type { Lab } from "../lab.js";
import type { Options } from "../options.js";
import { printTable, rough } from "../report.js";
import { median, quantile } from "../statistics.js";
import { labelOf, largeCode, textOf } from "../texts/catalog.js";
import { wordsToType } from "../texts/words.js";
import { checkTotals, typeInto } from "../typing.js";

/** After the longer pause, each key meets a panel that is measuring. */
const HESITATIONS = { Fluent: 0, "Half a second between keys": 400 };

export async function panel(lab: Lab, options: Options): Promise<void> {
  await typing(lab, options);
  await filling(lab);
}

/** The factor by which each estimate is off, whichever way. */
const errors = (estimates: number[], exact: number[]) =>
  estimates.map((estimate, row) => Math.max(estimate / exact[row], exact[row] / estimate));

async function filling(lab: Lab): Promise<void> {
  const rows: string[][] = [];
  for (const sample of [{ ...largeCode, megabytes: 0.03 }, largeCode]) {
    const runs = [];
    for (const word of wordsToType(textOf(sample), 4).timed)
      runs.push(await lab.call("fillTable", sample, word));
    const cells = [
      runs.map(({ estimated }) => estimated.ms),
      runs.map(({ exact }) => exact.ms),
      runs.flatMap(({ estimated, exact }) => errors(estimated.work, exact.work)),
      runs.flatMap(({ estimated, exact }) => errors(estimated.time, exact.time)),
    ].map((values) =>
      [median(values), Math.max(...values)].map((value) => Number(value.toPrecision(3))),
    );
    rows.push([labelOf(sample), ...cells.map(([middle, most]) => `${middle} (${most})`)]);
  }
  printTable(
    "From a new query to the side panel's table, each on a new page: the median, and the most",
    ["Text", "Estimates, ms", "Exact, ms", "Work is off by ×", "Time is off by ×"],
    rows,
  );
}

async function typing(lab: Lab, options: Options): Promise<void> {
  const text = textOf(largeCode);
  const [folded, words] = [fold(text), wordsToType(text, options.words)];
  const rows: string[][] = [];
  for (const [pace, hesitationMs] of Object.entries(HESITATIONS)) {
    const typed = await lab.inTab((tab) =>
      typeInto(tab, ["ours", "panel"], largeCode, words, hesitationMs),
    );
    const cells = typed.map((field) => {
      checkTotals("ours", field, (query) => countIndexOf(folded, query));
      const delays = field.keys.map(({ ms }) => ms);
      return `${rough(median(delays))} (${rough(quantile(delays, 0.9))})`;
    });
    rows.push([pace, ...cells]);
  }
  printTable(
    `From a key to its total on ${labelOf(largeCode)}, in ms: the median, and the 90th percentile in brackets`,
    ["Typing", "Panel closed", "Panel open"],
    rows,
  );
}
