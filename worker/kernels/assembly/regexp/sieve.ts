// Tests 64 places at once for a set of codes at each of a few offsets.
import { bitsOf } from "../verify";
import { FIRST_FILLER, LIVE_WORDS, MARKS, PROBE_BYTES, PROBES, TEXT } from "./layout";
import { notInRange, notInTables } from "./sets";

export function mark(from: i32, to: i32): void {
  for (let position = max(from, 0); position <= to; position++)
    store<u8>(position >> 3, (<i32>load<u8>(position >> 3, MARKS)) | (1 << (position & 7)), MARKS);
}

/** Ones in the lanes that fail the probe. */
function fail(at: i32, first: v128, second: v128, third: v128, isRange: bool): v128 {
  return isRange
    ? inline.always(notInRange(v128.load(at), first, second, third))
    : inline.always(notInTables(v128.load(at), first, second, third));
}

/** A bit for each of 64 places that fails it. */
function failing(at: i32, first: v128, second: v128, third: v128, isRange: bool): u64 {
  const a = inline.always(fail(at, first, second, third, isRange));
  const b = inline.always(fail(at + 16, first, second, third, isRange));
  const c = inline.always(fail(at + 32, first, second, third, isRange));
  const d = inline.always(fail(at + 48, first, second, third, isRange));
  return inline.always(bitsOf(a, b, c, d));
}

function probeEach(probe: i32, words: i32, isRange: bool): i32 {
  const first = v128.load(probe);
  const second = v128.load(probe, 16);
  const third = v128.load(probe, 32);
  const text = TEXT + load<i32>(probe, 48);
  let kept = 0;
  for (let index = 0; index < words; index++) {
    const word = <i32>load<u16>(index << 1, LIVE_WORDS);
    const failed = inline.always(failing(text + (word << 3), first, second, third, isRange));
    const passed = load<u64>(word, MARKS) & ~failed;
    store<u64>(word, passed, MARKS);
    store<u16>(kept << 1, word, LIVE_WORDS);
    kept += <i32>(passed != 0);
  }
  return kept;
}

/** One probe at a time, over the words of MARKS that still have a bit. So no branch depends on the text. */
function probeAll(length: i32, count: i32): void {
  let words = (length >> 6) + 1;
  memory.fill(MARKS, 0xff, words << 3);
  for (let index = 0; index < words; index++) store<u16>(index << 1, index << 3, LIVE_WORDS);
  for (let probe = PROBES; probe < PROBES + count * PROBE_BYTES; probe += PROBE_BYTES) {
    if (load<i32>(probe, 52)) words = inline.always(probeEach(probe, words, true));
    else words = inline.always(probeEach(probe, words, false));
  }
}

/** Marks the places that pass, and those whose probes, up to `behind` and `ahead`, cannot be trusted. */
export function sieve(length: i32, count: i32, behind: i32, ahead: i32, hasPair: bool): void {
  probeAll(length, count);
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
