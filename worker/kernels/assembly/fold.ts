// Folds, where it lies, all the text that keeps its length in doing so. ASCII letters keep their case.
import { FOLDED_BITS, FOLDS, FOUND } from "./layout";
import { bitsOf, clip } from "./verify";

// An entry of FOLDS is 0 until its code point is met, and then one of these.
/** Folds where it lies. The entry also has the bits to flip in its bytes. */
export const FLIPS: i32 = i32.MIN_VALUE;
/** Added to FLIPS for a letter that has case. It is never taken for RESPELT, which is not negative. */
export const DEPENDS_ON_CASE: i32 = 1 << 24;
/** Folds to another length, or is an irregular unit. */
export const RESPELT: i32 = 1 << 24;
/** Belongs with the code point before it. */
export const CONTINUES: i32 = 2 << 24;
/** May be part of a run of white space, where runs fold as one. The kernels know only ASCII's. */
export const IN_RUNS: i32 = 3 << 24;

/** The code point of two or three bytes that `word` starts with. */
export function codePointOf(word: i32): i32 {
  const two = ((word & 31) << 6) | ((word >> 8) & 63);
  return word & 0x20 ? ((two & 0x3ff) << 6) | ((word >> 16) & 63) : two;
}

/** For the code point that `word` starts with, which is not ASCII. */
export function entryOf(word: i32): i32 {
  const code = inline.always(codePointOf(word));
  if ((word & 0xf0) != 0xf0) return load<i32>(code << 2, FOLDS);
  const last = word >>> 24;
  // Skin tones, and the halves of flags.
  if ((word & 0xffffff) == 0x8f9ff0 && last >= 0xbb) return CONTINUES;
  if ((word & 0xffffff) == 0x879ff0 && last >= 0xa6) return CONTINUES;
  // The rest of U+1F000 to U+3FFFF are emoji and ideographs.
  // Taking a letter for a mark costs only time.
  return (word & 0xff) == 0xf0 && (word & 0xff00) >= 0x9f00 ? RESPELT : CONTINUES;
}

/** Sets `caseBit` in each of ASCII's capitals. */
export function lowered(bytes: v128, caseBit: v128): v128 {
  // Moves A to the least signed byte, so that one comparison finds A to Z.
  const isCapital = i8x16.lt_s(i8x16.add(bytes, i8x16.splat(63)), i8x16.splat(-102));
  return v128.or(bytes, v128.and(isCapital, caseBit));
}

export function lowerCase(text: i32, length: i32): void {
  for (let at = text; at < text + length; at += 16)
    v128.store(at, inline.always(lowered(v128.load(at), i8x16.splat(0x20))));
}

function whiteSpaceIn(bytes: v128): v128 {
  // From the tab to the carriage return.
  const isControl = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(9)), i8x16.splat(5));
  return v128.or(isControl, i8x16.eq(bytes, i8x16.splat(32)));
}

/** A top bit for each of 16 bytes that leads others or, with `runs`, starts a run of white space that changes. */
function toLookUp(at: i32, runs: bool, keepsSpace: bool): v128 {
  const bytes = v128.load(at);
  const leads = v128.and(bytes, i8x16.add(bytes, bytes));
  if (!runs) return leads;
  const before = inline.always(whiteSpaceIn(v128.load(at - 1)));
  const starts = v128.andnot(inline.always(whiteSpaceIn(bytes)), before);
  if (!keepsSpace) return v128.or(leads, starts);
  const space = i8x16.splat(32);
  const isLone = v128.and(i8x16.eq(bytes, space), i8x16.gt_s(v128.load(at + 1), space));
  return v128.or(leads, v128.andnot(starts, isLone));
}

/**
 * Lists in FOUND the offsets of the code points that it has left as they were, with `runs` those of runs of white space too.
 * Returns their number, negated if some have not been met.
 */
export function foldInPlace(text: i32, length: i32, runs: bool, keepsSpace: bool): i32 {
  let count = 0;
  let unmet = 0;
  let flips = 0;
  for (let base = 0; base < length; base += 64) {
    const a = inline.always(toLookUp(text + base, runs, keepsSpace));
    const b = inline.always(toLookUp(text + base + 16, runs, keepsSpace));
    const c = inline.always(toLookUp(text + base + 32, runs, keepsSpace));
    const d = inline.always(toLookUp(text + base + 48, runs, keepsSpace));
    let leads = inline.always(clip(bitsOf(a, b, c, d), length - base));
    for (; leads != 0; leads &= leads - 1) {
      const offset = base + <i32>ctz(leads);
      const word = load<i32>(text + offset);
      const entry = word & 0x80 ? inline.always(entryOf(word)) : RESPELT;
      store<i32>(count << 2, offset, FOUND);
      count += <i32>(entry >= 0);
      unmet |= <i32>(entry == 0);
      flips |= entry & (entry >> 31);
      if (entry & 0xffffff) store<i32>(text + offset, word ^ (entry & 0xffffff));
    }
  }
  store<i32>(FOLDED_BITS, load<i32>(FOLDED_BITS) | flips);
  return unmet ? -count : count;
}
