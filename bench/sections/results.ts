// The list of results, and a key in a group of editors.
import { countIndexOf, countRegExp, fold } from "../counting.js";
import type { Lab } from "../lab.js";
import type { Options } from "../options.js";
import type { FieldName } from "../page/keys/fields.js";
import { checkCounts, exact, printTable, rough, times } from "../report.js";
import { median, quantile, sum } from "../statistics.js";
import { bytesOf, labelOf, largeCode, textOf, type Sample } from "../texts/catalog.js";
import { textsOfDocuments, textsOfEditors } from "../texts/cells.js";
import { wordsToType } from "../texts/words.js";
import { checkTotals, typeInto } from "../typing.js";

const SEARCHES = ["deprecated", "return", "e"];
const CELLS: Sample = { name: "Code", megabytes: 0.2 };

/** Each field of a pair is typed into in turn. The first is one editor, and the second a group. */
interface GroupCase {
  members: string;
  sample: Sample;
  fields: Record<"Plain text" | "Regular expression", FieldName[]>;
  /** What each of the two searches. */
  texts(text: string): string[][];
}

const GROUPS: GroupCase[] = [
  {
    members: "200 editors of ten lines",
    sample: CELLS,
    fields: {
      "Plain text": ["cell", "notebook"],
      "Regular expression": ["cellByRegExp", "notebookByRegExp"],
    },
    texts: (text) => [textsOfEditors(text, 1), textsOfEditors(text, 200)],
  },
  {
    members: "2,000 documents of 10 kB",
    sample: largeCode,
    fields: {
      "Plain text": ["joined", "files"],
      "Regular expression": ["joinedByRegExp", "filesByRegExp"],
    },
    texts: (text) => [textsOfDocuments(text), textsOfDocuments(text)],
  },
];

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

async function groupRows(lab: Lab, options: Options, group: GroupCase): Promise<string[][]> {
  const searched = group.texts(textOf(group.sample));
  const folded = searched.map((texts) => texts.map(fold));
  const words = wordsToType(searched[1].join("\n"), options.words);
  const rows: string[][] = [];
  for (const [kind, fields] of Object.entries(group.fields)) {
    const typed = await lab.inTab((tab) => typeInto(tab, fields, group.sample, words));
    const countIn = (index: number, query: string) =>
      kind === "Plain text"
        ? folded[index].map((text) => countIndexOf(text, query))
        : searched[index].map((text) => countRegExp(text, new RegExp(query, "giu")));
    typed.forEach((field, index) =>
      checkTotals("ours", field, (query) => sum(countIn(index, query))),
    );
    const [alone, together] = typed.map(({ keys }) => keys.map(({ ms }) => ms));
    rows.push([
      group.members,
      kind,
      rough(median(alone)),
      rough(median(together)),
      rough(quantile(together, 0.9)),
      times(median(together) / median(alone)),
      rough(typed[1].busyMs / together.length),
    ]);
  }
  return rows;
}

async function printGroups(lab: Lab, options: Options): Promise<void> {
  const rows: string[][] = [];
  for (const group of GROUPS) rows.push(...(await groupRows(lab, options, group)));
  printTable(
    "From a key to its total in a group, in ms",
    [
      "Group",
      "Query",
      "One editor",
      "The group",
      "90th percentile",
      "÷ one editor",
      "Main thread's time a key",
    ],
    rows,
  );
}

export async function results(lab: Lab, options: Options): Promise<void> {
  await printList(lab);
  await printGroups(lab, options);
}
