import { parseArgs } from "node:util";

export interface Options {
  /** The sections to run. */
  only: string[];
  /** The document sizes of `keys`, in megabytes. */
  sizes: number[];
  /** How many of a text's words `keys` types. */
  words: number;
  /** Leaves out the slow contenders. */
  quick: boolean;
  /** The file to draw `keys` into. */
  chart?: string;
}

export function parseOptions(sections: string[]): Options {
  const { values } = parseArgs({
    options: {
      only: { type: "string", default: sections.join() },
      sizes: { type: "string", default: "0.03,1,10,40,240" },
      words: { type: "string", default: "6" },
      quick: { type: "boolean", default: false },
      chart: { type: "string" },
    },
  });
  const { quick, chart } = values;
  const only = values.only.split(",");
  const sizes = values.sizes.split(",").map(Number);
  const words = Number(values.words);
  const unknown = only.find((name) => !sections.includes(name));
  if (unknown !== undefined)
    throw new Error(`There is no section "${unknown}". Use: ${sections.join(", ")}.`);
  if (!sizes.every((size) => size >= 0.01 && size <= 240))
    throw new Error("--sizes takes megabytes from 0.01 to 240, such as 0.03,40.");
  if (!Number.isInteger(words) || words < 2) throw new Error("--words takes a number from 2.");
  if (chart && (quick || !only.includes("keys") || new Set(sizes).size < 2))
    throw new Error("--chart needs the section keys, at two sizes or more, without --quick.");
  return { only, sizes: sizes.sort((a, b) => a - b), words, quick, chart };
}
