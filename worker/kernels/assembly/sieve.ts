// Finds the places where a term may start. Every term has one of its first `stride` grams at a
// sampled offset, so only each `stride`th gram of the text is looked up. Around those that pass,
// the whole prefix is. Nothing branches on a lookup, which the processor could not predict.
import { factorFor, hashAt, prefixHash } from "./grams";
import { CHUNK, FOUND, FILTER, GAVE_UP, PASSED_GRAMS } from "./layout";
import { append } from "./verify";

/** The room that each term's prefix has in a list of prefixes. */
export const PREFIX_ROOM: i32 = 16;
export const MAX_PREFIX: i32 = 12;
export const MAX_STRIDE: i32 = 8;
/** The most places in one call: FOUND has room for four lists as long. */
export const MAX_STARTS = CHUNK / 4;
/** The numbers of the samples that passed. */
const SAMPLES = FOUND + 4 * MAX_STARTS;
/** A bit for each sample. */
const PASSED = FOUND + 12 * MAX_STARTS;

/** Gives FILTER a byte for each hash of `bits` bits: 1 if a term has such a gram or prefix. */
export function fillFilter(
  prefixes: i32,
  count: i32,
  bits: i32,
  prefixBytes: i32,
  gramBytes: i32,
): void {
  memory.fill(FILTER, 0, 1 << bits);
  for (let prefix = prefixes; count-- > 0; prefix += PREFIX_ROOM) {
    store<u8>(prefixHash(prefix, prefixBytes, bits), 1, FILTER);
    for (let offset = 0; offset + gramBytes <= prefixBytes; offset++) {
      store<u8>(hashAt(prefix + offset, factorFor(gramBytes), bits), 1, FILTER);
    }
  }
}

function passes(at: i32, factor: u64, bits: i32): i32 {
  return load<u8>(inline.always(hashAt(at, factor, bits)), FILTER);
}

function sample(at: i32, samples: i32, factor: u64, bits: i32, stride: i32): void {
  for (let out = PASSED; samples > 0; samples -= 8, at += 8 * stride) {
    let passed = inline.always(passes(at + 7 * stride, factor, bits));
    passed = 2 * passed + inline.always(passes(at + 6 * stride, factor, bits));
    passed = 2 * passed + inline.always(passes(at + 5 * stride, factor, bits));
    passed = 2 * passed + inline.always(passes(at + 4 * stride, factor, bits));
    passed = 2 * passed + inline.always(passes(at + 3 * stride, factor, bits));
    passed = 2 * passed + inline.always(passes(at + 2 * stride, factor, bits));
    passed = 2 * passed + inline.always(passes(at + stride, factor, bits));
    passed = 2 * passed + inline.always(passes(at, factor, bits));
    store<u8>(out++, passed);
  }
}

// A constant stride becomes part of each load. With `else`, the optimiser would merge the copies.
function sampleAll(at: i32, samples: i32, factor: u64, bits: i32, stride: i32): void {
  if (stride == 1) inline.always(sample(at, samples, factor, bits, 1));
  if (stride == 2) inline.always(sample(at, samples, factor, bits, 2));
  if (stride == 3) inline.always(sample(at, samples, factor, bits, 3));
  if (stride == 4) inline.always(sample(at, samples, factor, bits, 4));
  if (stride == 5) inline.always(sample(at, samples, factor, bits, 5));
  if (stride == 6) inline.always(sample(at, samples, factor, bits, 6));
  if (stride == 7) inline.always(sample(at, samples, factor, bits, 7));
  if (stride == 8) inline.always(sample(at, samples, factor, bits, 8));
}

function listPassed(samples: i32): i32 {
  let count = 0;
  for (let first = 0; first < samples; first += 64) {
    if (count > MAX_STARTS - 64) return GAVE_UP;
    count = inline.always(append(load<u64>(first >> 3, PASSED), first, SAMPLES, count));
  }
  return count;
}

/** Lists in FOUND the offsets below `windows` at which a term may start, unless they are too many. */
export function sieve(text: i32, windows: i32, bits: i32, prefixBytes: i32, gramBytes: i32): i32 {
  const stride = prefixBytes - gramBytes + 1;
  const samples = (windows + stride - 1) / stride;
  store<u64>((samples >> 6) << 3, 0, PASSED);
  sampleAll(text + stride - 1, samples, factorFor(gramBytes), bits, stride);
  const passed = listPassed(samples);
  store<i32>(PASSED_GRAMS, passed == GAVE_UP ? MAX_STARTS : passed);
  if (passed == GAVE_UP) return GAVE_UP;
  let count = 0;
  for (let index = 0; index < passed; index++) {
    if (count > MAX_STARTS - MAX_STRIDE) return GAVE_UP;
    let start = load<i32>(index << 2, SAMPLES) * stride;
    const end = start + stride;
    do {
      store<i32>(count << 2, start, FOUND);
      count += load<u8>(inline.always(prefixHash(text + start, prefixBytes, bits)), FILTER);
    } while (++start < end);
  }
  while (count > 0 && load<i32>((count - 1) << 2, FOUND) >= windows) count--;
  return count;
}
