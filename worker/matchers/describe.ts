// What the side panel needs to describe a matcher, and the bytes that it reads.
import { codePointAt, leadOffset, sequenceLength } from "../text/wtf8.js";

export { matcherById, matchers, type Matcher } from "./index.js";

const SYMBOLS: Record<number, string> = { 9: "⇥", 10: "↵", 32: "␣" };

function hex(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, "0");
}

/** An ASCII character as itself, and any other byte in hexadecimal. */
export function byteLabel(byte: number): string {
  return SYMBOLS[byte] ?? (byte > 32 && byte < 127 ? String.fromCharCode(byte) : hex(byte));
}

/** The character that a byte belongs to, and the bytes that it takes. */
export function characterAt(bytes: Uint8Array, offset: number) {
  const start = leadOffset(bytes, offset);
  const length = sequenceLength(bytes[start]);
  if (length === 1) return { start, length, label: byteLabel(bytes[start]) };
  if (start + length > bytes.length) return { start, length, label: "…" };
  const character = String.fromCodePoint(codePointAt(bytes, start));
  return { start, length, label: /\p{M}/u.test(character) ? `◌${character}` : character };
}

/** `B`, or `D1 (ш 1/2)` for the first of two bytes. */
export function describeByte(bytes: Uint8Array, offset: number): string {
  const { start, length, label } = characterAt(bytes, offset);
  return length === 1 ? label : `${hex(bytes[offset])} (${label} ${offset - start + 1}/${length})`;
}
