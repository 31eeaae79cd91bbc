// A Bloom filter of a block's runs of eight bytes, at one bit for each byte of text. It lets a
// search pass over most blocks unread, which is the only way to be faster than the memory.
import { SPARE_BYTES } from "./block.js";

/** Long enough that a block has few of all the possible runs, even in DNA. */
const GRAM = 8;
/** Each gram that a block lacks has an even chance or so of showing it, so this many are plenty. */
const MAX_GRAMS = 24;
/** So that a gram's hash is the same in either case. */
const CASE_BITS = 0x20202020;

function hashAt(words: DataView, offset: number): number {
  const low = Math.imul(words.getInt32(offset, true) | CASE_BITS, 0x2c1b3c6d);
  return Math.imul(low ^ (low >>> 15) ^ (words.getInt32(offset + 4, true) | CASE_BITS), 0x297a2d39);
}

function bitOf(hash: number, gramFilter: Uint8Array): number {
  return ((hash >>> 4) * (gramFilter.length / 2 ** 25)) | 0;
}

const wordsOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function gramFilterOf(bytes: Uint8Array): Uint8Array {
  const gramFilter = new Uint8Array((bytes.length >> 3) + 1);
  const words = wordsOf(bytes);
  for (let offset = 0; offset + GRAM <= bytes.length; offset++) {
    const bit = bitOf(hashAt(words, offset), gramFilter);
    gramFilter[bit >> 3] |= 1 << (bit & 7);
  }
  return gramFilter;
}

/** What to look for in gram filters. It is empty for a pattern that is too short. */
export function gramsOf(pattern: Uint8Array): Int32Array {
  const words = wordsOf(pattern);
  // No more of a match than this is sure to lie in what its block's gram filter covers.
  const all = Math.max(Math.min(pattern.length, SPARE_BYTES) - GRAM + 1, 0);
  const length = Math.min(all, MAX_GRAMS);
  return Int32Array.from({ length }, (_, index) =>
    hashAt(words, Math.floor((index * all) / length)),
  );
}

/** False only if the filtered bytes lack one of the grams. */
export function mayHold(gramFilter: Uint8Array, grams: Int32Array): boolean {
  for (let index = 0; index < grams.length; index++) {
    const bit = bitOf(grams[index], gramFilter);
    if ((gramFilter[bit >> 3] & (1 << (bit & 7))) === 0) return false;
  }
  return true;
}
