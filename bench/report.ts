export const rough = (value: number) =>
  value.toLocaleString("en-US", { maximumSignificantDigits: value < 100 ? 2 : 3 });
export const exact = (value: number) => value.toLocaleString("en-US");
export const times = (ratio: number) => `${rough(ratio)}×`;
export const percent = (share: number) => `${Math.round(100 * share)}%`;
export const sizeLabel = (megabytes: number) =>
  megabytes < 1 ? `${rough(1000 * megabytes)} kB` : `${rough(megabytes)} MB`;

export function printTable(title: string, head: string[], rows: string[][]): void {
  const lines = [head, head.map((_, column) => (column ? "--:" : "---")), ...rows];
  console.log(`\n### ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

/** No time is reported for a wrong answer. */
export function checkCounts(what: string, counts: Record<string, number>): void {
  if (new Set(Object.values(counts)).size === 1) return;
  throw new Error(`The counts differ for ${what}: ${JSON.stringify(counts)}`);
}
