import { OTHER_BYTES, type Table } from "../protocol/index.js";

type Row = [label: string, cell: (key: number) => number | string];

/** A table with a column for each of the pattern's bytes and one for all others. */
export function tableByByte(title: string, pattern: Uint8Array, ...rows: Row[]): Table {
  const present = [...new Set(pattern)].sort((a, b) => a - b);
  let absent = 0;
  while (present.includes(absent)) absent++;
  const bytes = absent < 256 ? [...present, absent] : present;
  return {
    title,
    keyedBy: "byte",
    keys: bytes.map((byte) => (byte === absent ? OTHER_BYTES : byte)),
    rows: rows.map(([label, cell]) => ({ label, cells: bytes.map(cell) })),
  };
}

/** A table with a column for each offset in the pattern. */
export function tableByOffset(title: string, pattern: Uint8Array, ...rows: Row[]): Table {
  const keys = [...pattern.keys()];
  return {
    title,
    keyedBy: "offset",
    keys,
    rows: rows.map(([label, cell]) => ({ label, cells: keys.map((key) => cell(key)) })),
  };
}

/** For each byte, its last position in the pattern counted from 1, or 0 if it has none. */
export function lastOccurrences(pattern: Uint8Array): Int32Array {
  const last = new Int32Array(256);
  for (let j = 0; j < pattern.length; j++) last[pattern[j]] = j + 1;
  return last;
}
