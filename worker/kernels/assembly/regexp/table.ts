// Transitions. One that depends on a lookaround asks about it only there and then.
import {
  BRANCHES,
  DEAD,
  MATCHED,
  OPENING,
  RECORD_BYTES,
  RECORD_MARKS,
  RECORD_READ,
  RECORD_STEP,
  ROWS,
  TEXT,
  UNKNOWN,
} from "./layout";

/** These have the automaton work out a transition, and write it into the table. */
declare function learn(state: i32, code: i32): i32;
declare function learnBranch(branch: i32, answer: i32): i32;
/** The state in which a lookaround's pass enters the text. */
declare function passEntry(lookaround: i32): i32;
/** Has a pass over the whole text set a lookaround's marks. */
declare function markLookaround(lookaround: i32): void;

/** A pass is quicker than tries that read more than one code in this many. */
const CODES_PER_READ = 4;
/** Enough for a try or two near the text's start not to decide. */
const FREE_READS = 512;

/** The text that is being read: TEXT or LATER_TEXT. */
export let text = TEXT;
export let textLength = 0;

export function selectText(address: i32, length: i32): void {
  text = address;
  textLength = length;
}

export function lookUp(state: i32, code: i32): i32 {
  return load<i32>(state + (code << 2), ROWS);
}

/** Reads the code at this address. */
export function next(state: i32, at: i32): i32 {
  const known = inline.always(lookUp(state, load<u8>(at)));
  return known < DEAD ? resolve(state, at, known) : known;
}

function resolve(state: i32, at: i32, target: i32): i32 {
  if (target == UNKNOWN) target = learn(state, load<u8>(at));
  while (target < DEAD) {
    const branch = BRANCHES + (target << 4);
    const answer = bodyMatches(load<i32>(branch, 8), at - text + load<i32>(branch, 12));
    const known = load<i32>(branch + (answer << 2));
    target = known == UNKNOWN ? learnBranch(target, answer) : known;
  }
  return target;
}

/** Tries a lookaround's body at one position. Returns -1 if that runs out of its budget. */
function tryBody(lookaround: i32, record: i32, position: i32): i32 {
  const step = load<i32>(record, RECORD_STEP);
  const budget = FREE_READS + position / CODES_PER_READ;
  const last = step > 0 ? text + textLength : text - 1;
  const first = text + position - <i32>(step > 0);
  let state = load<i32>(record);
  for (let at = first, read = load<i32>(record, RECORD_READ); read < budget; at += step) {
    state = inline.always(next(state, at));
    store<i32>(record, ++read, RECORD_READ);
    if (state & MATCHED) return 1;
    if (state < OPENING) return 0;
    if (at != last) continue;
    // Only the pass knows what lies beyond the text. It need come no further than here.
    for (state = passEntry(lookaround); at != first;) state = next(state, (at -= step));
    return <i32>((state & MATCHED) != 0);
  }
  return -1;
}

/** 1 if a lookaround's body matches at this position. The budget keeps all the tries in a text linear. */
export function bodyMatches(lookaround: i32, position: i32): i32 {
  const record = ROWS + lookaround + (text == TEXT ? 0 : RECORD_BYTES);
  if (load<i32>(record, RECORD_READ) >= 0) {
    const tried = tryBody(lookaround, record, position);
    if (tried >= 0) return tried;
    markLookaround(lookaround);
  }
  return (load<u8>(record + (position >> 3), RECORD_MARKS) >> (position & 7)) & 1;
}
