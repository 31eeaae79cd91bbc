// Runs the automaton only near places where a term may start. Every term has one of its first
// `stride` grams at a sampled offset, so only each `stride`th gram of the text is looked up.
import { next, note } from "./automaton";
import { FOUND, LANES, MISSES, PATTERN } from "./layout";

const HASH_BITS = 19;
/** The filter has a bit for each hash. */
export const FILTER_BYTES: i32 = 1 << (HASH_BITS - 3);

/** The shift drops the bytes past the gram. */
function factorFor(gramBytes: i32): u64 {
  const goldenRatio = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
  return goldenRatio << (64 - 8 * <u64>gramBytes);
}

function hashAt(at: i32, factor: u64): i32 {
  return <i32>((load<u64>(at) * factor) >> (64 - <u64>HASH_BITS));
}

/** Bit 0 says whether the gram at this address may be in the filter. */
function bitAt(at: i32, filter: i32, factor: u64): i32 {
  const hash = hashAt(at, factor);
  return load<i32>(filter + ((hash >> 5) << 2)) >> hash;
}

/** Puts in the filter the first grams of the term in PATTERN. */
export function addGrams(filter: i32, gramBytes: i32, stride: i32): void {
  for (let offset = 0; offset < stride; offset++) {
    const hash = hashAt(PATTERN + offset, factorFor(gramBytes));
    const word = filter + ((hash >> 5) << 2);
    store<i32>(word, load<i32>(word) | (1 << hash));
  }
}

/** The first sampled address from `at` on whose gram is in the filter, or one from `end` on. */
function nextCandidate(at: i32, end: i32, filter: i32, factor: u64, stride: i32): i32 {
  for (; at < end; at += 4 * stride) {
    const any =
      inline.always(bitAt(at, filter, factor)) |
      inline.always(bitAt(at + stride, filter, factor)) |
      inline.always(bitAt(at + 2 * stride, filter, factor)) |
      inline.always(bitAt(at + 3 * stride, filter, factor));
    if (any & 1) break;
  }
  while (at < end && !(bitAt(at, filter, factor) & 1)) at += stride;
  return at;
}

/**
 * Gives what `automaton` gives, for up to CHUNK / 2 bytes. A state's depth in the trie stands just
 * before its row. MISSES is left with the number of candidates.
 */
export function sampledAutomaton(
  text: i32,
  length: i32,
  root: i32,
  filter: i32,
  gramBytes: i32,
  stride: i32,
): i32 {
  const factor = factorFor(gramBytes);
  const end = text + length - gramBytes + 1;
  let read = 0;
  let state = root;
  let candidates = 0;
  store<i32>(LANES, FOUND);
  for (let at = text + stride - 1; ; at += stride, candidates++) {
    at = inline.always(nextCandidate(at, end, filter, factor, stride));
    if (at >= end) break;
    const sample = at - text;
    if (read <= sample - stride) {
      read = sample - stride + 1;
      state = root;
    }
    // For as long as the prefix that is being followed starts no later than the sample.
    for (; read < length && read - load<i32>(state - 4) <= sample; read++) {
      state = inline.always(note(0, next(state, load<u8>(text + read)), read, 0));
    }
  }
  store<i32>(MISSES, candidates);
  return (load<i32>(LANES) - FOUND) >> 2;
}
