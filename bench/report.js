export const rough = (value) =>
  value.toLocaleString("en-US", { maximumSignificantDigits: value < 100 ? 2 : 3 });
export const times = (ratio) => `${rough(ratio)}×`;

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function printTable(title, head, rows) {
  const lines = [head, head.map((_, column) => (column ? "--:" : "---")), ...rows];
  console.log(`\n### ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

/** No time is reported for a wrong answer. */
export function checkCounts(what, counts) {
  if (new Set(Object.values(counts)).size === 1) return;
  throw new Error(`The counts differ for ${what}: ${JSON.stringify(counts)}`);
}
