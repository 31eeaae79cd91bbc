// Runs the backward automaton over eight stretches at once. One run waits on its own last
// transition; eight share the wait. Seven start from a guess, and are put right afterwards.
import { BACKWARD_STATES, LANES, MARKS, TEXT, UNKNOWN } from "./layout";
import { mark } from "./sieve";
import { lookUp, next } from "./table";

const LANE_COUNT = 8;
/** A constant, so that one position serves all lanes and each state can keep a register. */
const STRETCH = 504;
/** How many steps the lanes take between two looks for a transition that was not known. */
const LEG = 56;
/** Where the lanes are after a leg. */
const AFTER_LEG = LANES + 4 * LANE_COUNT;

/** Reads the codes before `to`, down to that at `from`, in one lane. */
function runBack(from: i32, to: i32, state: i32): i32 {
  for (; to > from; to--) {
    state = inline.always(next(state, load<u8>(to, TEXT - 1)));
    store<u8>(to, state, BACKWARD_STATES);
  }
  return state;
}

function runLeg(from: i32, to: i32): void {
  let a = load<i32>(LANES);
  let b = load<i32>(LANES + 4);
  let c = load<i32>(LANES + 8);
  let d = load<i32>(LANES + 12);
  let e = load<i32>(LANES + 16);
  let f = load<i32>(LANES + 20);
  let g = load<i32>(LANES + 24);
  let h = load<i32>(LANES + 28);
  for (; to > from; to--) {
    a = inline.always(lookUp(a, load<u8>(to, TEXT - 1)));
    store<u8>(to, a, BACKWARD_STATES);
    b = inline.always(lookUp(b, load<u8>(to, TEXT - 1 + STRETCH)));
    store<u8>(to, b, BACKWARD_STATES + STRETCH);
    c = inline.always(lookUp(c, load<u8>(to, TEXT - 1 + 2 * STRETCH)));
    store<u8>(to, c, BACKWARD_STATES + 2 * STRETCH);
    d = inline.always(lookUp(d, load<u8>(to, TEXT - 1 + 3 * STRETCH)));
    store<u8>(to, d, BACKWARD_STATES + 3 * STRETCH);
    e = inline.always(lookUp(e, load<u8>(to, TEXT - 1 + 4 * STRETCH)));
    store<u8>(to, e, BACKWARD_STATES + 4 * STRETCH);
    f = inline.always(lookUp(f, load<u8>(to, TEXT - 1 + 5 * STRETCH)));
    store<u8>(to, f, BACKWARD_STATES + 5 * STRETCH);
    g = inline.always(lookUp(g, load<u8>(to, TEXT - 1 + 6 * STRETCH)));
    store<u8>(to, g, BACKWARD_STATES + 6 * STRETCH);
    h = inline.always(lookUp(h, load<u8>(to, TEXT - 1 + 7 * STRETCH)));
    store<u8>(to, h, BACKWARD_STATES + 7 * STRETCH);
  }
  store<i32>(AFTER_LEG, a);
  store<i32>(AFTER_LEG + 4, b);
  store<i32>(AFTER_LEG + 8, c);
  store<i32>(AFTER_LEG + 12, d);
  store<i32>(AFTER_LEG + 16, e);
  store<i32>(AFTER_LEG + 20, f);
  store<i32>(AFTER_LEG + 24, g);
  store<i32>(AFTER_LEG + 28, h);
}

/** Reads a stretch again from its true state, until that and the guess have become the same. */
function putRight(from: i32, state: i32, guess: i32, guessedExit: i32): i32 {
  for (let to = from + STRETCH; state != guess; to--) {
    if (to == from) return state;
    const code = load<u8>(to, TEXT - 1);
    state = inline.always(next(state, code));
    guess = inline.always(lookUp(guess, code));
    store<u8>(to, state, BACKWARD_STATES);
  }
  return guessedExit;
}

function runLanes(from: i32, state: i32, guess: i32): i32 {
  for (let lane = 0; lane < LANE_COUNT; lane++)
    store<i32>(lane << 2, lane == LANE_COUNT - 1 ? state : guess, LANES);
  for (let to = from + STRETCH; to > from; to -= LEG) {
    runLeg(to - LEG, to);
    for (let lane = 0; lane < LANE_COUNT; lane++) {
      let after = load<i32>(lane << 2, AFTER_LEG);
      const end = to + lane * STRETCH;
      if (after == UNKNOWN) after = runBack(end - LEG, end, load<i32>(lane << 2, LANES));
      store<i32>(lane << 2, after, LANES);
    }
  }
  state = load<i32>((LANE_COUNT - 1) << 2, LANES);
  for (let lane = LANE_COUNT - 2; lane >= 0; lane--)
    state = putRight(from + lane * STRETCH, state, guess, load<i32>(lane << 2, LANES));
  return state;
}

/** Marks exactly where matches start. Takes the state after the text, and returns that at its start. */
export function markStarts(length: i32, state: i32, guess: i32): i32 {
  const span = LANE_COUNT * STRETCH;
  let to = length;
  for (; to >= span; to -= span) state = runLanes(to - span, state, guess);
  state = runBack(0, to, state);
  runBack(-1, 0, state);
  for (let position = 0; position <= length; position += 16) {
    // MATCHED, moved to the top of its byte.
    const matched = i16x8.shl(v128.load(position, BACKWARD_STATES), 5);
    store<u16>(position >> 3, i8x16.bitmask(matched), MARKS);
  }
  mark(length, length);
  return state;
}
