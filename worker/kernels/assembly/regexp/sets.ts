// Two ways to test 16 codes against a set. Each gives ones in the lanes whose code is not in it.

/** Any set: a code is in it if the entries for its two nibbles have a bit in common. */
export function notInTables(codes: v128, byLow: v128, byHigh: v128, nibble: v128): v128 {
  const low = i8x16.swizzle(byLow, v128.and(codes, nibble));
  const high = i8x16.swizzle(byHigh, v128.and(i16x8.shr_u(codes, 4), nibble));
  return i8x16.eq(v128.and(low, high), i8x16.splat(0));
}

/** A range, in under half the time. `fold` joins the two cases, and `shift` moves its start to -128. */
export function notInRange(codes: v128, fold: v128, shift: v128, last: v128): v128 {
  return i8x16.gt_s(i8x16.add(v128.or(codes, fold), shift), last);
}
