// How long text crosses to the worker, and is kept there: as UTF-8 that also carries lone
// surrogates, which TextEncoder would turn into U+FFFD.

/** Long enough that the cost of a block vanishes in a scan, short enough to refold on a key. */
export const BLOCK_LENGTH = 60_000;

export interface EncodedText {
  /** In UTF-16 code units. */
  length: number;
  source: Uint8Array;
}

const encoder = new TextEncoder();
const LONE_SURROGATE = /(\p{Surrogate})/u;
let scratch = new Uint8Array(0);

export function encodeText(text: string): EncodedText {
  return { length: text.length, source: encode(text) };
}

export function encode(text: string): Uint8Array {
  if (scratch.length < 3 * text.length) scratch = new Uint8Array(3 * text.length);
  const parts = text.isWellFormed?.() ? [text] : text.split(LONE_SURROGATE);
  let length = 0;
  parts.forEach((part, index) => {
    if (index % 2 === 0) {
      length += encoder.encodeInto(part, scratch.subarray(length)).written;
    } else {
      const code = part.charCodeAt(0);
      scratch.set([0xed, 0x80 | ((code >> 6) & 63), 0x80 | (code & 63)], length);
      length += 3;
    }
  });
  return scratch.slice(0, length);
}
