// Folds, where it lies, all the text that keeps its length in doing so.
import { FOLDS, FOUND } from "./layout";
import { bitsOf, clip } from "./verify";

/** Lowers the ASCII letters of 16 bytes, and returns a top bit for each byte that leads others. */
function foldAscii(at: i32, caseBit: v128): v128 {
  const bytes = v128.load(at);
  // Moves A to the least signed byte, so that one comparison finds A to Z.
  const isCapital = i8x16.lt_s(i8x16.add(bytes, i8x16.splat(63)), i8x16.splat(-102));
  v128.store(at, v128.or(bytes, v128.and(isCapital, caseBit)));
  return v128.and(bytes, i8x16.add(bytes, bytes));
}

/**
 * FOLDS has, for each code point below U+10000 that can be folded here, the bits to flip in its
 * bytes, with the top bit set. The offsets of all other code points are listed in FOUND.
 */
export function foldInPlace(text: i32, length: i32, lower: bool): i32 {
  const caseBit = i8x16.splat(lower ? 0x20 : 0);
  let count = 0;
  for (let base = 0; base < length; base += 64) {
    const a = inline.always(foldAscii(text + base, caseBit));
    const b = inline.always(foldAscii(text + base + 16, caseBit));
    const c = inline.always(foldAscii(text + base + 32, caseBit));
    const d = inline.always(foldAscii(text + base + 48, caseBit));
    let leads = inline.always(clip(bitsOf(a, b, c, d), length - base));
    for (; leads != 0; leads &= leads - 1) {
      const offset = base + <i32>ctz(leads);
      const word = load<i32>(text + offset);
      const two = ((word & 31) << 6) | ((word >> 8) & 63);
      const code = word & 0x20 ? ((two & 0x3ff) << 6) | ((word >> 16) & 63) : two;
      const flips = (word & 0xf0) == 0xf0 ? 0 : load<i32>(code << 2, FOLDS);
      if (flips == i32.MIN_VALUE) continue;
      if (flips == 0) store<i32>(count++ << 2, offset, FOUND);
      else store<i32>(text + offset, word ^ (flips & 0xffffff));
    }
  }
  return count;
}
