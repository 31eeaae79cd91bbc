// Whether the worker grows with use.
import type { Lab } from "../lab.js";
import { checkCounts, exact, printTable, times } from "../report.js";
import { bytesOf, labelOf, largeCode } from "../texts/catalog.js";
import { queriesFor } from "../texts/queries.js";

export async function memory(lab: Lab): Promise<void> {
  const readings = await lab.call("memoryOverTime", largeCode, queriesFor(largeCode).common);
  const textBytes = bytesOf(largeCode).length;
  for (const { round, count, expected } of readings)
    checkCounts(`round ${round}`, { count, expected });
  printTable(
    `Memory over time: ${labelOf(largeCode)}`,
    ["Edits and queries", "Matches", "Worker memory ÷ text"],
    readings.map(({ round, count, bytes }) => [
      exact(round),
      exact(count),
      times(bytes / textBytes),
    ]),
  );
}
