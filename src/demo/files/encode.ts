import { codeTable } from "./code-table.js";
import { isUnicode, type Encoding } from "./encodings.js";

const ESCAPE = 0x1b;
const TO_ASCII = [ESCAPE, 0x28, 0x42];
const TO_KANJI = [ESCAPE, 0x24, 0x42];

/** GB18030 counts through the characters beyond U+FFFF in order. */
function supplementaryCode(character: string): number[] | undefined {
  const index = (character.codePointAt(0) ?? 0) - 0x10000;
  if (index < 0) return undefined;
  const digit = (unit: number, base: number) => Math.floor(index / unit) % base;
  return [
    0x90 + digit(12600, 126),
    0x30 + digit(1260, 10),
    0x81 + digit(10, 126),
    0x30 + digit(1, 10),
  ];
}

/** ISO-2022-JP has the main pairs of EUC-JP, without their high bits. */
function sevenBitCode(code: number[] | undefined): number[] | undefined {
  if (!code || [0x0e, 0x0f, ESCAPE, 0x8e, 0x8f].includes(code[0])) return undefined;
  return code.map((byte) => byte & 0x7f);
}

function codeFinder(encoding: Encoding): (character: string) => number[] | undefined {
  const table = codeTable(encoding === "ISO-2022-JP" ? "EUC-JP" : encoding);
  if (encoding === "ISO-2022-JP") return (character) => sevenBitCode(table.get(character));
  if (encoding === "GB18030")
    return (character) => table.get(character) ?? supplementaryCode(character);
  return (character) => table.get(character);
}

/** The first character of the text that the encoding cannot hold. */
export function firstUnencodable(text: string, encoding: Encoding): string | undefined {
  if (isUnicode(encoding)) return /\p{Surrogate}/u.exec(text)?.[0];
  const codeOf = codeFinder(encoding);
  return text.match(/[^ -~]/gu)?.find((character) => !codeOf(character));
}

function encodeLegacy(text: string, encoding: Encoding): Uint8Array<ArrayBuffer> {
  const codeOf = codeFinder(encoding);
  const bytes: number[] = [];
  let inKanji = false;
  for (const character of text) {
    const code = codeOf(character) ?? [];
    if (encoding === "ISO-2022-JP" && inKanji !== code.length > 1) {
      inKanji = !inKanji;
      bytes.push(...(inKanji ? TO_KANJI : TO_ASCII));
    }
    for (const byte of code) bytes.push(byte);
  }
  if (inKanji) bytes.push(...TO_ASCII);
  return new Uint8Array(bytes);
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array<ArrayBuffer> {
  const units = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++)
    units.setUint16(2 * index, text.charCodeAt(index), littleEndian);
  return new Uint8Array(units.buffer);
}

function encodeUtf32(text: string, littleEndian: boolean): Uint8Array<ArrayBuffer> {
  const codes = Array.from(text, (character) => character.codePointAt(0) ?? 0);
  const units = new DataView(new ArrayBuffer(4 * codes.length));
  codes.forEach((code, index) => units.setUint32(4 * index, code, littleEndian));
  return new Uint8Array(units.buffer);
}

/** The text must have nothing that `firstUnencodable` finds. */
export function encode(text: string, encoding: Encoding): Uint8Array<ArrayBuffer> {
  if (!isUnicode(encoding)) return encodeLegacy(text, encoding);
  if (encoding === "UTF-8") return new TextEncoder().encode(text);
  return (encoding.startsWith("UTF-16") ? encodeUtf16 : encodeUtf32)(text, encoding.endsWith("LE"));
}
