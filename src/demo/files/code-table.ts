import { decoderFor, REPLACEMENT } from "./decode.js";
import { doubleByte, type Encoding } from "./encodings.js";

/** The bytes of each character. */
export type CodeTable = Map<string, number[]>;

type ByteRange = [first: number, last: number];

const LEAD: ByteRange = [0x81, 0xfe];
const TRAIL: ByteRange = [0x40, 0xfe];
const DIGIT: ByteRange = [0x30, 0x39];
const HIGH: ByteRange = [0xa1, 0xfe];

/** The codes beyond one byte. Where two give the same character, the usual one comes first. */
// prettier-ignore
const LONG_CODES: Partial<Record<Encoding, ByteRange[][]>> = {
  Shift_JIS: [[[0x81, 0xec], TRAIL], [[0xef, 0xfc], TRAIL]],
  Big5: [[[0xa4, 0xc5], TRAIL], [[0xc9, 0xf9], TRAIL], [HIGH, TRAIL], [LEAD, TRAIL]],
  "EUC-JP": [[LEAD, HIGH], [[0x8f, 0x8f], HIGH, HIGH]],
  GB18030: [[LEAD, TRAIL], [[0x81, 0x84], DIGIT, LEAD, DIGIT]],
};

function* codesOf(ranges: ByteRange[], start: number[] = []): Generator<number[]> {
  const [first, last] = ranges[start.length];
  for (let byte = first; byte <= last; byte++) {
    if (start.length + 1 === ranges.length) yield [...start, byte];
    else yield* codesOf(ranges, [...start, byte]);
  }
}

const tables = new Map<Encoding, CodeTable>();

/** Browsers encode only UTF-8, so the table is found by decoding every code. */
export function codeTable(encoding: Encoding): CodeTable {
  const known = tables.get(encoding);
  if (known) return known;
  const table: CodeTable = new Map();
  const decode = decoderFor(encoding);
  // The euro's single byte belongs to GBK alone.
  const single: ByteRange = [0, encoding === "GB18030" ? 0x7f : 0xff];
  const long = doubleByte.includes(encoding) ? (LONG_CODES[encoding] ?? [[LEAD, TRAIL]]) : [];
  for (const ranges of [[single], ...long]) {
    for (const code of codesOf(ranges)) {
      const character = decode(Uint8Array.from(code), true);
      if (!character.includes(REPLACEMENT) && !table.has(character)) table.set(character, code);
    }
  }
  tables.set(encoding, table);
  return table;
}
