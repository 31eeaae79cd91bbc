import { FOUND, GAVE_UP, MISMATCH, MISSES, PATTERN, WORK_LEFT } from "./layout";

/** Compares a window with the pattern, charging WORK_LEFT and noting where a miss differs. */
export function verify(window: i32, length: i32): bool {
  let offset = 0;
  let differences: i32;
  do {
    differences = i8x16.bitmask(i8x16.ne(v128.load(window + offset), v128.load(PATTERN + offset)));
    offset += 16;
  } while (differences == 0 && offset < length);
  store<i32>(WORK_LEFT, load<i32>(WORK_LEFT) - offset);
  const mismatch = offset - 16 + ctz(differences | 0x10000);
  if (mismatch >= length) return true;
  store<i32>(MISSES, load<i32>(MISSES) + 1);
  store<i32>(MISMATCH, mismatch);
  return false;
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

/**
 * Appends to FOUND the candidates that match: bit k stands for the window at `base + k`.
 * `certain` says that the filter has seen the whole pattern. Returns the new count.
 */
export function collect(
  candidates: u64,
  text: i32,
  base: i32,
  length: i32,
  certain: bool,
  count: i32,
): i32 {
  for (; candidates != 0; candidates &= candidates - 1) {
    const start = base + <i32>ctz(candidates);
    if (certain || inline.always(verify(text + start, length))) {
      store<i32>(count++ << 2, start, FOUND);
    }
  }
  return load<i32>(WORK_LEFT) < 0 ? GAVE_UP : count;
}
