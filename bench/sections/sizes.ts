// Queries, edits and the worker's memory, by size and by script.
import type { Lab } from "../lab.js";
import { checkCounts, printTable, rough, times } from "../report.js";
import { bytesOf, labelOf, type Sample } from "../texts/catalog.js";
import { queriesFor } from "../texts/queries.js";

/** The last five are costly to fold: their letters decompose, or carry marks. */
const SCRIPTS = ["Russian", "Chinese", "Czech", "Japanese", "Korean", "Hindi", "Thai"] as const;

const samples: Sample[] = [
  ...[3.2, 32, 256].map((megabytes): Sample => ({ name: "Code", megabytes })),
  { name: "Log", megabytes: 32 },
  { name: "Prose", megabytes: 32 },
  ...SCRIPTS.map((name) => ({ name, megabytes: 32 })),
];

export async function sizes(lab: Lab): Promise<void> {
  const rows: string[][] = [];
  for (const sample of samples) {
    const row = await lab.call("costsAtSize", sample, queriesFor(sample));
    for (const counts of row.counts) checkCounts(labelOf(sample), counts);
    const textBytes = bytesOf(sample).length;
    rows.push([
      labelOf(sample),
      ...[row.firstMs, row.queryMs, row.editMs].map(rough),
      ...[row.plainBytes, row.regexpBytes].map((bytes) => times(bytes / textBytes)),
    ]);
  }
  printTable(
    "As documents grow (some texts are repeated)",
    [
      "Text",
      "First total, ms",
      "New query, ms",
      "Edit, ms",
      "Worker memory ÷ text",
      "With a regexp",
    ],
    rows,
  );
}
