// What the open side panel adds to a real key's wait for its total.
import { countIndexOf, fold } from "../counting.js";
import type { Lab } from "../lab.js";
import type { Options } from "../options.js";
import { printTable, rough } from "../report.js";
import { median, quantile } from "../statistics.js";
import { labelOf, largeCode, textOf } from "../texts/catalog.js";
import { wordsToType } from "../texts/words.js";
import { checkTotals, typeInto } from "../typing.js";

/** After the longer pause, each key meets a panel that has shaded the text and is counting. */
const HESITATIONS = { Fluent: 0, "Half a second between keys": 400 };

export async function panel(lab: Lab, options: Options): Promise<void> {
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
