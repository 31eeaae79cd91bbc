// Passes over `stride` windows at a time. Each of them has one of the pattern's first `stride` runs
// of eight bytes at the same address, so one lookup there can rule them all out.
import { factorFor, hashAt } from "./grams";
import { CASE_BITS, GAVE_UP, GRAMS, GRAM_BITS, LANES, PATTERN, TABLE } from "./layout";
import { bitsOf, clip, collect, equals } from "./verify";

export const GRAM: i32 = 8;
/** More grams would fill the table, and save nothing: whole cache lines already go unread. */
export const MAX_SKIP: i32 = 128;

function mayMatch(at: i32): i32 {
  return load<u8>(inline.always(hashAt(at, factorFor(GRAM), GRAM_BITS)), GRAMS);
}

/** A bit for each of 64 windows that has the probed bytes. */
function probe(window: i32, probes: i32): u64 {
  let candidates = <u64>-1;
  for (let index = 0; index < probes; index++) {
    const offset = load<i32>(index << 2, TABLE);
    const byte = v128.load8_splat(PATTERN + offset);
    const caseBit = v128.load8_splat(CASE_BITS + offset);
    const a = inline.always(equals(v128.load(window + offset), caseBit, byte));
    const b = inline.always(equals(v128.load(window + offset, 16), caseBit, byte));
    const c = inline.always(equals(v128.load(window + offset, 32), caseBit, byte));
    const d = inline.always(equals(v128.load(window + offset, 48), caseBit, byte));
    candidates &= inline.always(bitsOf(a, b, c, d));
  }
  return candidates;
}

/** Loads so sparse would wait for each page in turn. Asked for together, they share the wait. */
function touchPages(text: i32, length: i32): void {
  let any = 0;
  for (let offset = 0; offset < length; offset += 4096) any |= load<u8>(text + offset);
  // Unless it is stored somewhere, it is not read.
  store<i32>(LANES, any);
}

/** For a pattern of at least GRAM bytes. TABLE holds the offsets to probe, as for `rareBytes`. */
export function skipping(text: i32, windows: i32, length: i32, probes: i32): i32 {
  const stride = min(length - GRAM + 1, MAX_SKIP);
  memory.fill(GRAMS, 0, 1 << GRAM_BITS);
  for (let offset = 0; offset < stride; offset++) {
    store<u8>(hashAt(PATTERN + offset, factorFor(GRAM), GRAM_BITS), 1, GRAMS);
  }
  touchPages(text, windows);
  const first = text + stride - 1;
  const end = first + windows;
  let count = 0;
  for (let at = first; count != GAVE_UP; at += 64) {
    for (; at + 3 * stride < end; at += 4 * stride) {
      const near = inline.always(mayMatch(at)) | inline.always(mayMatch(at + stride));
      const far =
        inline.always(mayMatch(at + 2 * stride)) | inline.always(mayMatch(at + 3 * stride));
      if (near | far) break;
    }
    while (at < end && !inline.always(mayMatch(at))) at += stride;
    if (at >= end) break;
    const base = at - first;
    const candidates = inline.always(clip(probe(text + base, probes), windows - base));
    if (candidates != 0) count = inline.always(collect(candidates, text, base, length, count));
  }
  return count;
}
