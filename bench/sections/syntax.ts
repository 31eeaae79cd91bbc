// What the `syntax` option costs.
import type { Lab } from "../lab.js";
import type { Options } from "../options.js";
import { exact, printTable, rough } from "../report.js";
import { median } from "../statistics.js";
import { labelOf, textOf, type Sample } from "../texts/catalog.js";
import { wordsToType } from "../texts/words.js";
import { typeInto } from "../typing.js";

const sample: Sample = { name: "Script", megabytes: 1 };

export async function syntax(lab: Lab, options: Options): Promise<void> {
  const words = wordsToType(textOf(sample), options.words);
  const typed = await lab.inTab((tab) => typeInto(tab, ["script", "scriptCode"], sample, words));
  const rows: string[][] = [];
  for (const [index, kind] of (["all", "code"] as const).entries()) {
    const { count, firstMs, editMs } = await lab.call("syntaxCosts", sample, kind);
    const keyMs = median(typed[index].keys.map(({ ms }) => ms));
    rows.push([`\`"${kind}"\``, exact(count), ...[firstMs, keyMs, editMs].map(rough)]);
  }
  printTable(
    `To the total, in ms: ${labelOf(sample)}`,
    ["`syntax`", "Matches of `the`", "First search", "A key in the bar", "An edit"],
    rows,
  );
}
