// Counts matches by the code point that ends them. Both kernels stop at one that is to be recorded,
// or that has four bytes, and leave it to the caller.
import { codePointOf } from "./fold";
import { FOUND, TALLY } from "./layout";

const COUNT = TALLY;
const FIRST = TALLY + 4;
const FREE = TALLY + 8;

/** The offset in TALLY of the entry for a code point of up to three bytes. */
function entryOf(address: i32, lead: i32, caseBit: i32): i32 {
  if (lead < 0x80) return 12 * (lead | select(caseBit, 0, <u32>(lead - 0x41) < 26));
  return 12 * inline.always(codePointOf(load<i32>(address)));
}

/**
 * Takes the hits in FOUND from `index` on, as long as they are at most `last`, and returns the index
 * that it stopped at. The code point after a hit is at `next` plus the hit. Its place in the whole
 * text is `base` plus the hit, and the next match of its kind starts at least `spacing` later.
 */
export function tallyHits(
  next: i32,
  index: i32,
  count: i32,
  last: i32,
  base: i32,
  spacing: i32,
  caseBit: i32,
): i32 {
  for (; index < count; index++) {
    const hit = load<i32>(index << 2, FOUND);
    const lead = <i32>load<u8>(next + hit);
    if (hit > last || lead >= 0xf0) break;
    const entry = inline.always(entryOf(next + hit, lead, caseBit));
    const counted = load<i32>(entry, COUNT);
    if (counted == load<i32>(entry, FIRST)) break;
    const free = load<i32>(entry, FREE);
    // A branch would be mispredicted in DNA, where many matches overlap.
    const isFree = base + hit >= free;
    store<i32>(entry, select(base + hit + spacing, free, isFree), FREE);
    store<i32>(entry, counted + <i32>isFree, COUNT);
  }
  return index;
}

/** Takes every code point from `start` to `end`, and returns the offset that it stopped at. */
export function tallyEvery(text: i32, start: i32, end: i32, caseBit: i32): i32 {
  while (start < end) {
    const lead = <i32>load<u8>(text + start);
    if (lead >= 0xf0) break;
    const entry = inline.always(entryOf(text + start, lead, caseBit));
    const counted = load<i32>(entry, COUNT);
    if (counted == load<i32>(entry, FIRST)) break;
    store<i32>(entry, counted + 1, COUNT);
    if (lead < 0x80) start++;
    else start += lead < 0xe0 ? 2 : 3;
  }
  return start;
}
