export const encodings = ["UTF-8", "UTF-16LE", "UTF-16BE", "Windows-1252"] as const;
export type Encoding = (typeof encodings)[number];

/** Control characters that text has no use for. Tab, line ends, form feed and escape it has. */
// eslint-disable-next-line no-control-regex -- they are what it looks for
const CONTROLS = /[\0-\x07\x0e-\x19\x1c-\x1f]/g;

/** The encodings to try on a file that starts like this, in order. The last takes any bytes. */
export function likelyEncodings(start: Uint8Array): Encoding[] {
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
  const mark = (start[0] << 8) | start[1];
  if (mark === 0xfffe) return ["UTF-16LE", "Windows-1252"];
  if (mark === 0xfeff) return ["UTF-16BE", "Windows-1252"];
  // Stray zeros in other text are few, or fall on either side alike.
  const isWide = zeros > 1 && Math.abs(littleEndian) > Math.max(start.length / 32, evidence / 4);
  return [isWide ? (littleEndian > 0 ? "UTF-16LE" : "UTF-16BE") : "UTF-8", "Windows-1252"];
}

export function looksBinary(start: string): boolean {
  return (start.match(CONTROLS)?.length ?? 0) > 1 + start.length / 100;
}

/** Whether a file that is not valid UTF-8 still has more of its characters than faults. */
export function isMostlyUtf8(start: Uint8Array): boolean {
  const beyondAscii = new TextDecoder().decode(start).match(/[^\0-\x7f]/gu) ?? [];
  return 2 * beyondAscii.filter((character) => character === "\ufffd").length < beyondAscii.length;
}

let windowsBytes: Map<string, number> | undefined;

function windowsByteOf(character: string): number | undefined {
  windowsBytes ??= new Map(
    Array.from(
      new TextDecoder("windows-1252").decode(Uint8Array.from({ length: 256 }, (_, byte) => byte)),
      (one, byte) => [one, byte],
    ),
  );
  return windowsBytes.get(character);
}

/** The first character of the text that the encoding cannot hold. */
export function firstUnencodable(text: string, encoding: Encoding): string | undefined {
  if (encoding !== "Windows-1252") return /\p{Surrogate}/u.exec(text)?.[0];
  return text.match(/[^\0-\x7f]/gu)?.find((character) => windowsByteOf(character) === undefined);
}

/** The text must have nothing that `firstUnencodable` finds. */
export function encode(text: string, encoding: Encoding): Uint8Array<ArrayBuffer> {
  if (encoding === "UTF-8") return new TextEncoder().encode(text);
  if (encoding === "Windows-1252")
    return Uint8Array.from(text, (character) => windowsByteOf(character) ?? 0);
  const bytes = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++) {
    bytes.setUint16(2 * index, text.charCodeAt(index), encoding === "UTF-16LE");
  }
  return new Uint8Array(bytes.buffer);
}
