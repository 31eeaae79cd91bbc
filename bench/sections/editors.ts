// What a page of many small editors, such as a notebook, spends on workers.
import type { Lab } from "../lab.js";
import { checkCounts, printTable, rough } from "../report.js";
import type { Sample } from "../texts/catalog.js";
import { queriesFor } from "../texts/queries.js";

const KILOBYTES_EACH = 30;

export async function editors(lab: Lab): Promise<void> {
  const rows: string[][] = [];
  for (const number of [1, 30]) {
    const sample: Sample = { name: "Code", megabytes: (number * KILOBYTES_EACH) / 1000 };
    const row = await lab.call("searchEditors", sample, number, queriesFor(sample).common);
    row.counts.forEach((counts, index) => checkCounts(`editor ${index + 1}`, counts));
    rows.push([String(number), String(row.workers), rough(row.bytes / 1e6), rough(row.ms)]);
  }
  printTable(
    `Editors of ${KILOBYTES_EACH} kB, each with its bar open and searched`,
    ["Editors", "Workers", "Their memory, MB", "Until every total, ms"],
    rows,
  );
}
