// How long text crosses to the worker, and is kept there: as UTF-8 that also carries lone
// surrogates, which TextEncoder would turn into U+FFFD.

/** Long enough that the cost of a block vanishes in a scan, short enough to refold on a key. */
export const BLOCK_LENGTH = 60_000;

export interface EncodedText {
  /** In UTF-16 code units. */
  readonly length: number;
  readonly source: Uint8Array;
}

// Jest's jsdom has none.
const encoder = typeof TextEncoder === "function" ? new TextEncoder() : null;
const LONE_SURROGATE = /\p{Surrogate}/u;
/** By the number of bytes that follow. */
const LEAD_BITS = [0, 0xc0, 0xe0, 0xf0];
let scratch = new Uint8Array(0);

export function encodeText(text: string): EncodedText {
  return { length: text.length, source: encode(text) };
}

export function encode(text: string): Uint8Array {
  if (scratch.length < 3 * text.length) scratch = new Uint8Array(3 * text.length);
  return scratch.slice(0, encodeInto(text, scratch));
}

/** Returns how many bytes it has written. There must be room for three for each code unit. */
function encodeInto(text: string, bytes: Uint8Array): number {
  if (encoder) {
    const { written } = encoder.encodeInto(text, bytes);
    const isAscii = written === text.length;
    if (isAscii || (text.isWellFormed?.() ?? !LONE_SURROGATE.test(text))) return written;
  }
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) as number;
    const trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[length++] = LEAD_BITS[trailing] | (code >> (6 * trailing));
    for (let left = trailing; left-- > 0;) bytes[length++] = 0x80 | ((code >> (6 * left)) & 63);
    if (trailing === 3) index++;
  }
  return length;
}
