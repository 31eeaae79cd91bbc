import type { MatcherStatistics, TimedScan } from "../../../../worker/protocol/index.js";

function csvCell(value: string | number): string {
  if (typeof value === "number") return String(value);
  // A spreadsheet would run a cell that starts like this as a formula.
  const text = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(value) ? `'${value}` : value;
  return `"${text.replaceAll('"', '""')}"`;
}

/** The kernel that `auto` chooses, and its time. */
const automaticOf = (scan?: TimedScan | null): Record<string, string | number> =>
  scan ? { automaticKernel: scan.path.name, automaticMs: scan.scanMs } : {};

export function toCsv(
  query: string,
  rows: MatcherStatistics[],
  automatic?: TimedScan | null,
): string {
  const records: Record<string, string | number>[] = rows.map((row) => ({
    query,
    ...row,
    ...automaticOf(automatic),
  }));
  const lines = [Object.keys(records[0]), ...records.map((record) => Object.values(record))];
  // Without the byte-order mark, Excel does not read the query as UTF-8.
  return `\ufeff${lines.map((cells) => `${cells.map(csvCell).join(",")}\r\n`).join("")}`;
}

export function toJson(
  query: string,
  rows: MatcherStatistics[],
  automatic?: TimedScan | null,
): string {
  return `${JSON.stringify({ query, matchers: rows, ...automaticOf(automatic) }, null, 2)}\n`;
}
