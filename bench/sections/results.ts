// The list of results, and a key in a group of editors.
import { countIndexOf, fold } from "../counting.js";
import type { Lab } from "../lab.js";
import type { Options } from "../options.js";
import type { FieldName } from "../page/keys/fields.js";
import { checkCounts, exact, printTable, rough, times } from "../report.js";
import { median, quantile, sum } from "../statistics.js";
import { bytesOf, labelOf, largeCode, textOf, type Sample } from "../texts/catalog.js";
import { textsOfEditors } from "../texts/cells.js";
import { wordsToType } from "../texts/words.js";
import { checkTotals, typeInto } from "../typing.js";

const SEARCHES = ["deprecated", "return", "e"];
const GROUP_FIELDS: Record<string, FieldName[]> = {
  "Plain text": ["cell", "notebook"],
  "Regular expression": ["cellByRegExp", "notebookByRegExp"],
};
const CELLS: Sample = { name: "Code", megabytes: 0.2 };

async function printList(lab: Lab): Promise<void> {
  const rows = await lab.call("timeList", largeCode, SEARCHES);
  printTable(
    `The list of results on ${labelOf(largeCode)}, in ms after the total or the scroll`,
    [
      "Query",
      "Matches",
      "Lines",
      "First screen",
      "A jump",
      "All lines counted",
      "Worker memory ÷ text",
    ],
    rows.map(({ matches, listed, expected, firstMs, jumpMs, countMs, bytes }, index) => {
      checkCounts(`the lines of "${SEARCHES[index]}"`, { listed, expected });
      return [
        SEARCHES[index],
        exact(matches),
        exact(listed),
        rough(firstMs),
        jumpMs === null ? "" : rough(jumpMs),
        rough(countMs),
        times(bytes / bytesOf(largeCode).length),
      ];
    }),
  );
}

async function printGroup(lab: Lab, options: Options): Promise<void> {
  const text = textOf(CELLS);
  const words = wordsToType(textsOfEditors(text, 200).join("\n"), options.words);
  const rows: string[][] = [];
  for (const [kind, fields] of Object.entries(GROUP_FIELDS)) {
    const typed = await lab.inTab((tab) => typeInto(tab, fields, CELLS, words));
    const delays = typed.map(({ keys }) => keys.map(({ ms }) => ms));
    for (const [index, editors] of [1, 200].entries()) {
      const cells = textsOfEditors(text, editors).map(fold);
      checkTotals("ours", typed[index], (query) =>
        sum(cells.map((cell) => countIndexOf(cell, query))),
      );
      const typical = median(delays[index]);
      rows.push([
        kind,
        exact(editors),
        rough(typical),
        rough(quantile(delays[index], 0.9)),
        times(typical / median(delays[0])),
        rough(typed[index].busyMs / delays[index].length),
      ]);
    }
  }
  printTable(
    "From a key to its total in a group of editors of ten lines, in ms",
    ["Query", "Editors", "Median", "90th percentile", "÷ one editor", "Main thread's time a key"],
    rows,
  );
}

export async function results(lab: Lab, options: Options): Promise<void> {
  await printList(lab);
  await printGroup(lab, options);
}
