// Tries the anchored automaton from the starts that the marks allow.
import {
  CURSOR,
  DEAD,
  DEAD_ENDS,
  FOUND,
  LAST_END,
  LATER_TEXT,
  LEAD,
  MARKS,
  MATCHED,
  OPEN_STATE,
  OPENING,
  ROWS,
  STAY_BITS,
  STAYS,
  TEXT,
  UNITS_READ,
  WASTE,
} from "./layout";
import { notInTables } from "./sets";
import { mark } from "./sieve";
import { lookUp, next } from "./table";

/** What a try that fails costs beside its reading, counted in codes read. */
const TRY_COST = 6;
/** A call ends after this much, so that the worker can turn to something else. */
const MAX_READ = 1 << 18;
const MAX_WASTE = 1 << 16;
/** A shorter dead end is quicker read again than noted. */
const LONG_DEAD_END = 8;

/** DEAD_ENDS holds from the present try's start up to here. */
let deadEndsTo = 0;
/** Every start up to here may lead to the mark that was found last. Many matches can share a lookahead's. */
let startsTo = -1;

/** Another search begins. */
export function forget(): void {
  deadEndsTo = 0;
  startsTo = -1;
}

/** There is always one at the text's end. */
function nextMark(from: i32): i32 {
  const near = load<u64>(from >> 3, MARKS) >> (from & 7);
  if (near) return from + <i32>ctz(near);
  let word = (from >> 3) + 8;
  while (!load<u64>(word, MARKS)) word += 8;
  return (word << 3) + <i32>ctz(load<u64>(word, MARKS));
}

/** Notes the states in which a try read on in vain, so that the next one need not (Reps, 1998). */
function noteDeadEnd(start: i32, end: i32, stop: i32): void {
  let state = lookUp(OPENING, load<u8>(start, TEXT - 1));
  for (let at = start; at < stop; at++) {
    store<i32>(at << 2, at > end ? state : 0, DEAD_ENDS);
    state = inline.always(next(state, TEXT + at));
  }
  deadEndsTo = max(deadEndsTo, stop);
}

/** Passes over the codes on which a state is known to stay as it is, as in a quoted string. */
function endOfStay(text: i32, at: i32, length: i32, state: i32): i32 {
  const stays = v128.load(state, ROWS + STAYS);
  for (; at < length; at += 16) {
    const codes = v128.load(text + at);
    const leaving = i8x16.bitmask(
      inline.always(notInTables(codes, stays, v128.load(STAY_BITS), i8x16.splat(15))),
    );
    if (leaving) return min(at + ctz(leaving), length);
  }
  return length;
}

/** Runs a try on through LATER_TEXT. Returns where its match last ended there, or -1. */
export function cross(length: i32, state: i32): i32 {
  let end = -1;
  let at = 0;
  while (at < length && state >= OPENING) {
    const before = state;
    state = inline.always(next(state, LATER_TEXT + at++));
    if (state == before) at = inline.always(endOfStay(LATER_TEXT, at, length, state));
    if (state & MATCHED) end = at - 1;
  }
  store<i32>(OPEN_STATE, state);
  store<i32>(UNITS_READ, at);
  return end;
}

/**
 * Finds up to `most` matches that start in TEXT from CURSOR on, each `leastLead` to `mostLead` codes
 * before a mark. A try that is alive at the text's end stops the call and is told in OPEN_STATE,
 * unless it is in `knownState`, whose match ends `knownEnd` after the text, or at -1 has none.
 */
export function pick(
  length: i32,
  most: i32,
  leastLead: i32,
  mostLead: i32,
  knownState: i32,
  knownEnd: i32,
): i32 {
  let start = load<i32>(CURSOR);
  let lastEnd = load<i32>(LAST_END);
  let lastStart = startsTo;
  let count = 0;
  let read = 0;
  let waste = 0;
  store<i32>(OPEN_STATE, 0);
  mark(length, length);
  while (start < length && count < most && read < MAX_READ && waste < MAX_WASTE) {
    if (start > lastStart) {
      const place = inline.always(nextMark(min(start + leastLead, length)));
      const earliest = max(start, place - mostLead);
      lastStart = place == length ? length - 1 : place - leastLead;
      start = place;
      while (start > earliest && load<u8>(load<u8>(start, TEXT - 1), LEAD)) start--;
      read += place - start;
      if (start > lastStart) {
        waste += TRY_COST;
        continue;
      }
    }
    let state = inline.always(next(OPENING, TEXT - 1 + start));
    let end = -1;
    let at = start;
    const known = deadEndsTo;
    while (at < length) {
      if (at < known && load<i32>(at << 2, DEAD_ENDS) == state) {
        state = DEAD;
        break;
      }
      const before = state;
      state = inline.always(next(state, TEXT + at++));
      if (state == before && at >= known) at = inline.always(endOfStay(TEXT, at, length, state));
      end = select(at - 1, end, state & MATCHED);
      if (state < OPENING) break;
    }
    read += at - start;
    if (state >= OPENING) {
      if (state != knownState) {
        store<i32>(OPEN_STATE, state);
        break;
      }
      if (knownEnd >= 0) end = length + knownEnd;
    }
    if (at - max(start, end) > LONG_DEAD_END) noteDeadEnd(start, end, at);
    if (end < 0) waste += TRY_COST + at - start;
    // An empty match right where the last one ended does not count.
    if (end > max(lastEnd, start - 1)) {
      const slot = 12 * count++;
      store<i32>(slot, start, FOUND);
      store<i32>(slot, end, FOUND + 4);
      store<i32>(slot, 1, FOUND + 8);
      lastEnd = end;
    }
    start = max(start + 1, end);
  }
  startsTo = lastStart;
  store<i32>(CURSOR, start);
  store<i32>(LAST_END, lastEnd);
  store<i32>(UNITS_READ, read);
  store<i32>(WASTE, waste);
  return count;
}
