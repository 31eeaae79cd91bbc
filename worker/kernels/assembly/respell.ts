// Finishes what `foldInPlace` has left, by looking up each segment: a character and its marks, or a run of white space.
// It knows nothing of Unicode. The caller spells a segment for it the first time that one is met.
import { CONTINUES, entryOf, IN_RUNS } from "./fold";
import { factorFor } from "./grams";
import { CHUNK, FOLDED_BITS, FOUND, GAVE_UP, OVERREAD, SCRATCH, SLOT_BITS, SLOTS } from "./layout";

/** The most text in one call. It lies twice in SCRATCH: as it was, and folded in place. */
export const FOLD_SPAN: i32 = CHUNK / 4;
export const IN_PLACE: i32 = SCRATCH + FOLD_SPAN + OVERREAD;
export const RESPELT_TEXT: i32 = IN_PLACE + FOLD_SPAN + OVERREAD;
const ROOM = 5 * FOLD_SPAN;
/** The irregular units, as an i32 each. */
export const UNIT_GAPS: i32 = FOUND + 4 * FOLD_SPAN;
export const UNIT_IDS: i32 = FOUND + 8 * FOLD_SPAN;

// A spelling is the segment's bytes in a vector, the number of folded bytes and of irregular units
// in a byte each, two bytes for FOLDED_BITS, an i32 for each unit (its id, then a byte for its offset), and
// the folded bytes.
const MAX_SEGMENT = 16;
export const SPELLING_COUNTS: i32 = MAX_SEGMENT;
export const SPELLING_UNITS: i32 = SPELLING_COUNTS + 4;
/** A run of white space is known by this byte, which UTF-8 never has, and then its length. */
export const RUN: i32 = 0xff;

/** Where a call has got to, and so where the next goes on. */
export const PROGRESS: i32 = FOUND + 12 * FOLD_SPAN;
export const WRITTEN: i32 = PROGRESS;
export const UNIT_COUNT: i32 = PROGRESS + 4;
const INDEX = PROGRESS + 8;
const READ = PROGRESS + 12;
const LAST_UNIT = PROGRESS + 16;
export const PROGRESS_END: i32 = PROGRESS + 20;
/** The segment that has no spelling, and its length. */
export const UNSPELT: i32 = PROGRESS_END;
export const UNSPELT_BYTES: i32 = UNSPELT + MAX_SEGMENT;

function continues(offset: i32): bool {
  const word = load<i32>(offset, SCRATCH);
  return (word & 0x80) != 0 && inline.always(entryOf(word)) == CONTINUES;
}

function isWhiteSpace(offset: i32): bool {
  const byte = <u32>load<u8>(offset, SCRATCH);
  return byte == 32 || byte - 9 < 5;
}

/** For a code point that is not ASCII, whose first byte has a leading one for each byte. */
function after(offset: i32): i32 {
  return offset + clz(~((<i32>load<u8>(offset, SCRATCH)) << 24));
}

function bytesAt(offset: i32, length: i32): v128 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return v128.and(v128.load(offset, SCRATCH), i8x16.lt_s(lanes, i8x16.splat(<i8>length)));
}

/** The slot with the address of this segment's spelling, or else the empty one where that belongs. */
function slotOf(segment: v128): i32 {
  const mixed = <u64>i64x2.extract_lane(segment, 0) + 129 * <u64>i64x2.extract_lane(segment, 1);
  let index = <i32>((mixed * inline.always(factorFor(8))) >> (64 - <u64>SLOT_BITS));
  for (; ; index = (index + 1) & ((1 << SLOT_BITS) - 1)) {
    const spelling = load<i32>(index << 2, SLOTS);
    if (spelling == 0 || !v128.any_true(v128.xor(v128.load(spelling), segment))) break;
  }
  return SLOTS + (index << 2);
}

/** May copy up to a vector more. */
function copy(from: i32, to: i32, length: i32): void {
  let offset = 0;
  do v128.store(to + offset, v128.load(from + offset));
  while ((offset += 16) < length);
}

/**
 * Goes through the `count` offsets in FOUND. Returns 0 when it is done, or the empty slot of the
 * UNSPELT segment. It gives up on a long segment, and when the text outgrows its room.
 */
export function respell(length: i32, count: i32): i32 {
  let index = load<i32>(INDEX);
  let read = load<i32>(READ);
  let written = load<i32>(WRITTEN);
  let units = load<i32>(UNIT_COUNT);
  let lastUnit = load<i32>(LAST_UNIT);
  let emptySlot = 0;
  let bits = 0;
  for (; index < count; index++) {
    let start = load<i32>(index << 2, FOUND);
    if (start < read) continue;
    const word = load<i32>(start, SCRATCH);
    let end = start + 1;
    let segment: v128;
    if (word & 0x80) {
      if (inline.always(entryOf(word)) == IN_RUNS) return GAVE_UP;
      end = inline.always(after(start));
      if (start > 0 && inline.always(continues(start))) {
        do start--;
        while ((load<u8>(start, SCRATCH) & 0xc0) == 0x80);
      }
      while (end < length && inline.always(continues(end))) end = inline.always(after(end));
      // The second is a mark on a run of white space.
      if (end - start > MAX_SEGMENT || start < read) return GAVE_UP;
      segment = inline.always(bytesAt(start, end - start));
    } else {
      while (end < length && inline.always(isWhiteSpace(end))) end++;
      segment = i32x4(RUN | ((end - start) << 8), 0, 0, 0);
    }
    if (written + length - read > ROOM) return GAVE_UP;
    const slot = inline.always(slotOf(segment));
    const spelling = load<i32>(slot);
    if (spelling == 0) {
      v128.store(UNSPELT, segment);
      store<i32>(UNSPELT_BYTES, end - start);
      emptySlot = slot;
      break;
    }
    inline.always(copy(IN_PLACE + read, RESPELT_TEXT + written, start - read));
    written += start - read;
    bits |= load<i32>(spelling + SPELLING_COUNTS);
    let part = spelling + SPELLING_UNITS;
    for (let left = <i32>load<u8>(spelling + SPELLING_COUNTS, 1); left > 0; left--, part += 4) {
      const offset = written + load<u8>(part);
      store<i32>(units << 2, offset - lastUnit, UNIT_GAPS);
      store<i32>(units++ << 2, load<i32>(part) >>> 8, UNIT_IDS);
      lastUnit = offset;
    }
    const foldedBytes = <i32>load<u8>(spelling + SPELLING_COUNTS);
    inline.always(copy(part, RESPELT_TEXT + written, foldedBytes));
    written += foldedBytes;
    read = end;
  }
  if (emptySlot == 0) {
    memory.copy(RESPELT_TEXT + written, IN_PLACE + read, length - read);
    written += length - read;
  }
  store<i32>(FOLDED_BITS, load<i32>(FOLDED_BITS) | (bits & ~0xffff));
  store<i32>(INDEX, index);
  store<i32>(READ, read);
  store<i32>(WRITTEN, written);
  store<i32>(UNIT_COUNT, units);
  store<i32>(LAST_UNIT, lastUnit);
  return emptySlot;
}
