// The list of results, and a key in a group of editors.
import { countIndexOf, fold } from "../counting.js";
import type { Lab } from "../lab.js";
import type { Options } from "../options.js";
import { checkCounts, exact, printTable, rough, times } from "../report.js";
import { median, quantile, sum } from "../statistics.js";
import { bytesOf, labelOf, largeCode, textOf, type Sample } from "../texts/catalog.js";
import { textsOfEditors } from "../texts/cells.js";
import { wordsToType } from "../texts/words.js";
import { checkTotals, typeInto } from "../typing.js";

const SEARCHES = ["deprecated", "return", "e"];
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
  const typed = await lab.inTab((tab) => typeInto(tab, ["cell", "notebook"], CELLS, words));
  const delays = typed.map(({ keys }) => keys.map(({ ms }) => ms));
  printTable(
    "From a key to its total in a group of editors of ten lines, in ms",
    ["Editors", "Median", "90th percentile", "÷ one editor", "Main thread's time a key"],
    [1, 200].map((editors, index) => {
      const cells = textsOfEditors(text, editors).map(fold);
      checkTotals("ours", typed[index], (query) =>
        sum(cells.map((cell) => countIndexOf(cell, query))),
      );
      const typical = median(delays[index]);
      return [
        exact(editors),
        rough(typical),
        rough(quantile(delays[index], 0.9)),
        times(typical / median(delays[0])),
        rough(typed[index].busyMs / delays[index].length),
      ];
    }),
  );
}

export async function results(lab: Lab, options: Options): Promise<void> {
  await printList(lab);
  await printGroup(lab, options);
}
