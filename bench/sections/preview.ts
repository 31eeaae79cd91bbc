// From a real key in the replace field to its preview at every match in view.
import type { Lab } from "../lab.js";
import type { Options } from "../options.js";
import { percent, printTable, rough } from "../report.js";
import { median } from "../statistics.js";
import { labelOf, textOf, type Sample } from "../texts/catalog.js";
import { wordsToType } from "../texts/words.js";
import { typeInto } from "../typing.js";

const SAMPLE: Sample = { name: "Code", megabytes: 40 };

const CASES = [
  { field: "preview", label: "`e`, to a word", prefix: "" },
  { field: "previewOfGroup", label: "`(e)\\w+`, to `$1` and a word", prefix: "$1" },
] as const;

export async function preview(lab: Lab, options: Options): Promise<void> {
  const { warmUp, timed } = wordsToType(textOf(SAMPLE), options.words);
  const rows: string[][] = [];
  for (const { field, label, prefix } of CASES) {
    const words = { warmUp: prefix + warmUp, timed: timed.map((word) => prefix + word) };
    const [{ keys }] = await lab.inTab((tab) => typeInto(tab, [field], SAMPLE, words));
    rows.push([
      label,
      String(median(keys.map(({ total }) => total ?? 0))),
      rough(median(keys.map(({ ms }) => ms))),
      percent(keys.filter(({ inOwnFrame }) => inOwnFrame).length / keys.length),
      percent(keys.filter(({ byNextFrame }) => byNextFrame).length / keys.length),
    ]);
  }
  printTable(
    `From a key in the replace field to its preview, on ${labelOf(SAMPLE)}`,
    ["Replacing", "Matches drawn", "Median, ms", "In the key's frame", "By the next frame"],
    rows,
  );
}
