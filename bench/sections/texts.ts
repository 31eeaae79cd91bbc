// Shows how little the real texts repeat, and whether two runs had the same ones.
import { createHash } from "node:crypto";
import { exact, percent, printTable } from "../report.js";
import { sum } from "../statistics.js";
import { labelOf, realTexts, textOf } from "../texts/catalog.js";

const lengthOf = (lines: string[]) => sum(lines.map((line) => line.length));

export function printRealTexts(): void {
  printTable(
    "The real texts",
    ["Text", "Lines", "Text in lines seen before, indentation aside", "SHA-256"],
    realTexts.map((sample) => {
      const text = textOf(sample);
      const lines = text.split("\n").map((line) => line.trim());
      return [
        labelOf(sample),
        exact(lines.length),
        percent(1 - lengthOf([...new Set(lines)]) / lengthOf(lines)),
        createHash("sha256").update(text).digest("hex").slice(0, 8),
      ];
    }),
  );
}
