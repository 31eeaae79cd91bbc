// Shift-And with a vector lane for each text byte. A lane holds 8 bits of state, so it follows
// 8 bytes of the pattern; a longer pattern is verified where those match.
//
// The state after a byte depends on the last 8 masks alone, so no lane has to wait for the one
// before it: each joins the masks 1, 2 and then 4 lanes back. Bits are inverted (Shift-Or), so
// that a shift brings in "matches".
import { FOUND, GAVE_UP, TABLE } from "./layout";
import { append, bitsOf, clip, collect } from "./verify";

/** A byte's mask is the union of its two nibbles' masks, each read by one swizzle. */
function masksOf(bytes: v128, byLowNibble: v128, byHighNibble: v128, nibble: v128): v128 {
  return v128.or(
    i8x16.swizzle(byLowNibble, v128.and(bytes, nibble)),
    i8x16.swizzle(byHighNibble, v128.and(i16x8.shr_u(bytes, 4), nibble)),
  );
}

function joinOneBack(before: v128, lanes: v128): v128 {
  // prettier-ignore
  const back = i8x16.shuffle(before, lanes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
  return v128.or(lanes, i8x16.add(back, back));
}

function joinTwoBack(before: v128, lanes: v128): v128 {
  // prettier-ignore
  const back = i8x16.shuffle(before, lanes, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29);
  const doubled = i8x16.add(back, back);
  return v128.or(lanes, i8x16.add(doubled, doubled));
}

/** Only the top bit of a lane is read after this, so the shift may spill between lanes. */
function joinFourBack(before: v128, lanes: v128): v128 {
  // prettier-ignore
  const back = i8x16.shuffle(before, lanes, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27);
  return v128.or(lanes, i16x8.shl(back, 4));
}

/**
 * TABLE holds the masks by low and by high nibble, for the bytes that end at pattern offset
 * `last`, which has the top bit.
 */
export function shiftAnd(text: i32, windows: i32, length: i32, record: bool, last: i32): i32 {
  const certain = length <= 8;
  const low = v128.load(TABLE);
  const high = v128.load(TABLE, 16);
  const nibble = i8x16.splat(15);
  const ends = text + last;
  let ones = inline.always(masksOf(v128.load(ends - 16), low, high, nibble));
  let twos = inline.always(joinOneBack(ones, ones));
  let fours = inline.always(joinTwoBack(twos, twos));
  let count = 0;
  for (let base = 0; base < windows; base += 64) {
    const onesA = inline.always(masksOf(v128.load(ends + base), low, high, nibble));
    const twosA = inline.always(joinOneBack(ones, onesA));
    const foursA = inline.always(joinTwoBack(twos, twosA));
    const a = inline.always(joinFourBack(fours, foursA));
    const onesB = inline.always(masksOf(v128.load(ends + base, 16), low, high, nibble));
    const twosB = inline.always(joinOneBack(onesA, onesB));
    const foursB = inline.always(joinTwoBack(twosA, twosB));
    const b = inline.always(joinFourBack(foursA, foursB));
    const onesC = inline.always(masksOf(v128.load(ends + base, 32), low, high, nibble));
    const twosC = inline.always(joinOneBack(onesB, onesC));
    const foursC = inline.always(joinTwoBack(twosB, twosC));
    const c = inline.always(joinFourBack(foursB, foursC));
    ones = inline.always(masksOf(v128.load(ends + base, 48), low, high, nibble));
    twos = inline.always(joinOneBack(onesC, ones));
    fours = inline.always(joinTwoBack(twosC, twos));
    const d = inline.always(joinFourBack(foursC, fours));
    if (certain && !record) {
      count += <i32>popcnt(inline.always(clip(~bitsOf(a, b, c, d), windows - base)));
    } else if (i8x16.bitmask(v128.and(v128.and(a, b), v128.and(c, d))) != 0xffff) {
      const candidates = inline.always(clip(~bitsOf(a, b, c, d), windows - base));
      if (certain) count = inline.always(append(candidates, base, FOUND, count));
      else count = inline.always(collect(candidates, text, base, length, count));
      if (count == GAVE_UP) break;
    }
  }
  return count;
}
