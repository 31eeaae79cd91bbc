// Tells the forms of Unicode from each other and from older encodings.
import { countControls } from "./binary.js";
import { decoderFor, isScalarValue, REPLACEMENT } from "./decode.js";
import type { Encoding } from "./encodings.js";

/** UTF-32LE comes before UTF-16LE, whose mark its own begins with. */
const MARKS: [Encoding, number[]][] = [
  ["UTF-8", [0xef, 0xbb, 0xbf]],
  ["UTF-32LE", [0xff, 0xfe, 0, 0]],
  ["UTF-32BE", [0, 0, 0xfe, 0xff]],
  ["UTF-16LE", [0xff, 0xfe]],
  ["UTF-16BE", [0xfe, 0xff]],
  ["GB18030", [0x84, 0x31, 0x95, 0x33]],
];

export function markedEncoding(start: Uint8Array): Encoding | undefined {
  return MARKS.find(([, mark]) => mark.every((byte, offset) => start[offset] === byte))?.[0];
}

function isUtf32(start: Uint8Array, littleEndian: boolean): boolean {
  const units = new DataView(start.buffer, start.byteOffset, start.length);
  const codes = Array.from({ length: start.length >> 2 }, (_, index) =>
    units.getUint32(4 * index, littleEndian),
  );
  return 2 * codes.filter(Boolean).length > codes.length && codes.every(isScalarValue);
}

function readsWithoutZeros(start: Uint8Array): boolean {
  const text = decoderFor("UTF-8")(start, false).replaceAll("\0", "");
  const unusual = text.match(/[^ -~\r\n]/g)?.length ?? 0;
  return 10 * unusual < text.length || (!text.includes(REPLACEMENT) && countControls(text) === 0);
}

/** UTF-16 or UTF-32 without a mark, if a file that starts like this is in one. */
export function wideEncoding(start: Uint8Array): Encoding | undefined {
  if (isUtf32(start, true)) return "UTF-32LE";
  if (isUtf32(start, false)) return "UTF-32BE";
  // In UTF-16, a space or a line break has a zero byte on the side that gives the order away.
  let littleEndian = 0;
  let evidence = 0;
  let zeros = 0;
  for (let offset = 0; offset + 1 < start.length; offset += 2) {
    const [first, second] = [start[offset], start[offset + 1]];
    const weight = [10, 32].includes(first + second) ? 8 : 1;
    const side = Number(second === 0) - Number(first === 0);
    littleEndian += weight * side;
    evidence += weight * Math.abs(side);
    zeros += Math.abs(side);
  }
  // Stray zeros in other text are few, or fall on either side alike.
  if (zeros <= (readsWithoutZeros(start) ? Math.max(1, start.length / 4) : 1)) return undefined;
  if (Math.abs(littleEndian) <= Math.max(start.length / 32, evidence / 4)) return undefined;
  return littleEndian > 0 ? "UTF-16LE" : "UTF-16BE";
}

/** The end of "café" or "Nestlé®" could also begin a character of UTF-8, but seldom does. */
function endsInLatinLetter(sample: Uint8Array): boolean {
  const end = String.fromCharCode(...sample.subarray(-3));
  return /[\xc4-\xf4]$|[a-z][\xe3-\xee].$/.test(end);
}

/** Whether it is UTF-8, perhaps cut or damaged. Older encodings are seldom valid by chance. */
export function isMostlyUtf8(sample: Uint8Array): boolean {
  const decode = decoderFor("UTF-8");
  const runs = decode(sample, false).match(/[^\0-\x7f]+/g) ?? [];
  if (runs.length === 0) return !endsInLatinLetter(sample);
  const characters = runs.join("");
  // Beside a fault, a rare letter is more likely two bytes that are valid by chance.
  const faults =
    characters.match(/\ufffd[\u0180-\u036f]?|[\u0180-\u036f]\ufffd/g)?.join("").length ?? 0;
  const faultyRuns = runs.filter((run) => run.includes(REPLACEMENT)).length;
  return 2 * faults <= characters.length || 2 * faultyRuns <= runs.length;
}
