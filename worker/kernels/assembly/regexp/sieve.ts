// Tests 64 places at once for a set of codes at each of a few offsets.
import { FILLER, MARKS, PROBE_BYTES, PROBES, TEXT } from "./layout";

/** Ones in the lanes whose code is not in the set: its two nibbles have no bit in common. */
function misses(codes: v128, byLow: v128, byHigh: v128, nibble: v128): v128 {
  const low = i8x16.swizzle(byLow, v128.and(codes, nibble));
  const high = i8x16.swizzle(byHigh, v128.and(i16x8.shr_u(codes, 4), nibble));
  return i8x16.eq(v128.and(low, high), i8x16.splat(0));
}

export function mark(from: i32, to: i32): void {
  for (let position = max(from, 0); position <= to; position++)
    store<u8>(position >> 3, (<i32>load<u8>(position >> 3, MARKS)) | (1 << (position & 7)), MARKS);
}

function probeAll(length: i32, count: i32, unconditional: i32): void {
  const nibble = i8x16.splat(15);
  const last = PROBES + count * PROBE_BYTES;
  const firstToAsk = PROBES + unconditional * PROBE_BYTES;
  for (let position = 0; position <= length; position += 64) {
    let a = i8x16.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let passed: u64 = 0;
    for (let probe = PROBES; ; probe += PROBE_BYTES) {
      if (probe >= firstToAsk && i8x16.all_true(v128.and(v128.and(a, b), v128.and(c, d)))) break;
      if (probe == last) {
        const low = i8x16.bitmask(a) | (i8x16.bitmask(b) << 16);
        const high = i8x16.bitmask(c) | (i8x16.bitmask(d) << 16);
        passed = ~((<u64>(<u32>low)) | ((<u64>high) << 32));
        break;
      }
      const byLow = v128.load(probe);
      const byHigh = v128.load(probe, 16);
      const at = TEXT + position + load<i32>(probe, 32);
      a = v128.or(a, inline.always(misses(v128.load(at), byLow, byHigh, nibble)));
      b = v128.or(b, inline.always(misses(v128.load(at, 16), byLow, byHigh, nibble)));
      c = v128.or(c, inline.always(misses(v128.load(at, 32), byLow, byHigh, nibble)));
      d = v128.or(d, inline.always(misses(v128.load(at, 48), byLow, byHigh, nibble)));
    }
    store<u64>(position >> 3, passed, MARKS);
  }
}

/** Marks the places that pass, and those whose probes, up to `reach` ahead, cannot be trusted. */
export function sieve(
  length: i32,
  count: i32,
  unconditional: i32,
  reach: i32,
  hasPair: bool,
): void {
  probeAll(length, count, unconditional);
  mark(length - reach, length);
  if (!hasPair) return;
  // The offsets count characters, and a pair takes two codes.
  for (let position = -1; position < length; position += 16) {
    let fillers = i8x16.bitmask(i8x16.eq(v128.load(TEXT + position), i8x16.splat(<i8>FILLER)));
    for (; fillers; fillers &= fillers - 1)
      mark(position + ctz(fillers) - reach, position + ctz(fillers) + 1);
  }
}
