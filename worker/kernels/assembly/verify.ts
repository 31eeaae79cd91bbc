import { CASE_BITS, FOUND, GAVE_UP, MISMATCH, MISSES, PATTERN, SPACING, WORK_LEFT } from "./layout";

/** Compares a window with the pattern, charging WORK_LEFT and noting where a miss differs. */
export function verify(window: i32, length: i32): bool {
  let offset = 0;
  let differences: i32;
  do {
    const bytes = v128.or(v128.load(window + offset), v128.load(CASE_BITS + offset));
    differences = i8x16.bitmask(i8x16.ne(bytes, v128.load(PATTERN + offset)));
    offset += 16;
  } while (differences == 0 && offset < length);
  store<i32>(WORK_LEFT, load<i32>(WORK_LEFT) - offset);
  const mismatch = offset - 16 + ctz(differences | 0x10000);
  if (mismatch >= length) return true;
  store<i32>(MISSES, load<i32>(MISSES) + 1);
  store<i32>(MISMATCH, mismatch);
  return false;
}

/** Ones in the lanes whose byte is this one, once the case bit is set in it. */
export function equals(bytes: v128, caseBit: v128, byte: v128): v128 {
  return i8x16.eq(v128.or(bytes, caseBit), byte);
}

/** One bit for each byte of four vectors, from its top bit. */
export function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = <u32>(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  const high = <u32>(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
  return (<u64>low) | ((<u64>high) << 32);
}

/** Clears the bits of windows past the last. */
export function clip(candidates: u64, remaining: i32): u64 {
  return remaining < 64 ? candidates & (((<u64>1) << (<u64>remaining)) - 1) : candidates;
}

/** Clears the bits of windows before the `first`. */
function from(candidates: u64, first: i32): u64 {
  return first < 64 ? candidates & ((<u64>-1) << (<u64>max(first, 0))) : 0;
}

/**
 * Appends `base + k` to a list for each bit k, and returns the new count. It writes four at a time,
 * there or not, so that the number of rounds can be predicted.
 */
export function append(bits: u64, base: i32, list: i32, count: i32): i32 {
  const total = count + <i32>popcnt(bits);
  for (let slot = list + (count << 2); bits != 0; slot += 16) {
    store<i32>(slot, base + <i32>ctz(bits));
    store<i32>(slot, base + <i32>ctz((bits &= bits - 1)), 4);
    store<i32>(slot, base + <i32>ctz((bits &= bits - 1)), 8);
    store<i32>(slot, base + <i32>ctz((bits &= bits - 1)), 12);
    bits &= bits - 1;
  }
  return total;
}

/**
 * Appends to FOUND the candidates that match and are SPACING past the match before: bit k stands
 * for the window at `base + k`. Returns the new count.
 */
export function collect(candidates: u64, text: i32, base: i32, length: i32, count: i32): i32 {
  const spacing = load<i32>(SPACING);
  if (count > 0) candidates = from(candidates, load<i32>(count << 2, FOUND - 4) + spacing - base);
  while (candidates != 0) {
    const bit = <i32>ctz(candidates);
    candidates &= candidates - 1;
    if (!inline.always(verify(text + base + bit, length))) continue;
    store<i32>(count++ << 2, base + bit, FOUND);
    candidates = from(candidates, bit + spacing);
  }
  return load<i32>(WORK_LEFT) < 0 ? GAVE_UP : count;
}
