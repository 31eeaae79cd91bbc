// Tests 64 places at once for a set of codes at each of a few offsets.
import { FIRST_FILLER, MARKS, PROBE_BYTES, PROBES, TEXT } from "./layout";
import { notInRange, notInTables } from "./sets";

export function mark(from: i32, to: i32): void {
  for (let position = max(from, 0); position <= to; position++)
    store<u8>(position >> 3, (<i32>load<u8>(position >> 3, MARKS)) | (1 << (position & 7)), MARKS);
}

function probeAll(length: i32, count: i32, unconditional: i32): void {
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
      const first = v128.load(probe);
      const second = v128.load(probe, 16);
      const third = v128.load(probe, 32);
      const at = TEXT + position + load<i32>(probe, 48);
      if (load<i32>(probe, 52)) {
        a = v128.or(a, inline.always(notInRange(v128.load(at), first, second, third)));
        b = v128.or(b, inline.always(notInRange(v128.load(at, 16), first, second, third)));
        c = v128.or(c, inline.always(notInRange(v128.load(at, 32), first, second, third)));
        d = v128.or(d, inline.always(notInRange(v128.load(at, 48), first, second, third)));
      } else {
        a = v128.or(a, inline.always(notInTables(v128.load(at), first, second, third)));
        b = v128.or(b, inline.always(notInTables(v128.load(at, 16), first, second, third)));
        c = v128.or(c, inline.always(notInTables(v128.load(at, 32), first, second, third)));
        d = v128.or(d, inline.always(notInTables(v128.load(at, 48), first, second, third)));
      }
    }
    store<u64>(position >> 3, passed, MARKS);
  }
}

/** Marks the places that pass, and those whose probes, up to `behind` and `ahead`, cannot be trusted. */
export function sieve(
  length: i32,
  count: i32,
  unconditional: i32,
  behind: i32,
  ahead: i32,
  hasPair: bool,
): void {
  probeAll(length, count, unconditional);
  mark(0, behind - 2);
  mark(length - ahead, length);
  if (!hasPair) return;
  // The offsets count characters, and a pair takes two codes.
  for (let position = -1; position < length; position += 16) {
    let fillers = i8x16.bitmask(
      i8x16.ge_u(v128.load(TEXT + position), i8x16.splat(<i8>FIRST_FILLER)),
    );
    for (; fillers; fillers &= fillers - 1)
      mark(position + ctz(fillers) - ahead, position + ctz(fillers) + behind);
  }
}
