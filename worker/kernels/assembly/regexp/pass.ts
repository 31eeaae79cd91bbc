// Runs an unanchored automaton over eight stretches at once. One run waits on its own last
// transition; eight share the wait. Seven start from a guess, and are put right afterwards.
import { DEAD, LANES, PASS_STATES, TEXT } from "./layout";
import { lookUp, next, text, textLength } from "./table";

const LANE_COUNT = 8;
/** A constant, so that one address serves all lanes and each state can keep a register. */
const STRETCH = 504;
/** How many steps the lanes take between two looks for a transition that was not known. */
const LEG = 56;
/** Where the lanes are after a leg. */
const AFTER_LEG = LANES + 4 * LANE_COUNT;
/** From a code's address to that of the state that read it. */
const TO_STATE = PASS_STATES - TEXT;

/** 1 forwards and -1 backwards. */
let step = 0;

/** Reads this many codes from an address on, in one lane. */
function run(at: i32, count: i32, state: i32): i32 {
  for (; count > 0; count--, at += step) {
    state = inline.always(next(state, at));
    store<u8>(at, state, TO_STATE);
  }
  return state;
}

function runLeg(at: i32, by: i32): void {
  let a = load<i32>(LANES);
  let b = load<i32>(LANES + 4);
  let c = load<i32>(LANES + 8);
  let d = load<i32>(LANES + 12);
  let e = load<i32>(LANES + 16);
  let f = load<i32>(LANES + 20);
  let g = load<i32>(LANES + 24);
  let h = load<i32>(LANES + 28);
  for (const end = at + by * LEG; at != end; at += by) {
    a = inline.always(lookUp(a, load<u8>(at)));
    store<u8>(at, a, TO_STATE);
    b = inline.always(lookUp(b, load<u8>(at, STRETCH)));
    store<u8>(at, b, TO_STATE + STRETCH);
    c = inline.always(lookUp(c, load<u8>(at, 2 * STRETCH)));
    store<u8>(at, c, TO_STATE + 2 * STRETCH);
    d = inline.always(lookUp(d, load<u8>(at, 3 * STRETCH)));
    store<u8>(at, d, TO_STATE + 3 * STRETCH);
    e = inline.always(lookUp(e, load<u8>(at, 4 * STRETCH)));
    store<u8>(at, e, TO_STATE + 4 * STRETCH);
    f = inline.always(lookUp(f, load<u8>(at, 5 * STRETCH)));
    store<u8>(at, f, TO_STATE + 5 * STRETCH);
    g = inline.always(lookUp(g, load<u8>(at, 6 * STRETCH)));
    store<u8>(at, g, TO_STATE + 6 * STRETCH);
    h = inline.always(lookUp(h, load<u8>(at, 7 * STRETCH)));
    store<u8>(at, h, TO_STATE + 7 * STRETCH);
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
function putRight(at: i32, state: i32, guess: i32, guessedExit: i32): i32 {
  for (const end = at + step * STRETCH; state != guess; at += step) {
    if (at == end) return state;
    state = inline.always(next(state, at));
    guess = inline.always(next(guess, at));
    store<u8>(at, state, TO_STATE);
  }
  return guessedExit;
}

/** Reads all the lanes' stretches, from an address on. Lane 0 has the lowest, whichever way they go. */
function runLanes(at: i32, state: i32, guess: i32): i32 {
  const first = step > 0 ? 0 : LANE_COUNT - 1;
  const start = at - first * STRETCH;
  for (let lane = 0; lane < LANE_COUNT; lane++)
    store<i32>(lane << 2, lane == first ? state : guess, LANES);
  for (at = start; at != start + step * STRETCH; at += step * LEG) {
    runLeg(at, step);
    for (let lane = 0; lane < LANE_COUNT; lane++) {
      let after = load<i32>(lane << 2, AFTER_LEG);
      if (after < DEAD) after = run(at + lane * STRETCH, LEG, load<i32>(lane << 2, LANES));
      store<i32>(lane << 2, after, LANES);
    }
  }
  state = load<i32>(first << 2, LANES);
  for (let lane = first + step; lane >= 0 && lane < LANE_COUNT; lane += step)
    state = putRight(start + lane * STRETCH, state, guess, load<i32>(lane << 2, LANES));
  return state;
}

/**
 * Sets a bit at `marks` for each position where the automaton has matched. Takes its state on entering
 * the text, and returns that on leaving. The lookarounds that it asks about must have their marks.
 */
export function markMatches(direction: i32, state: i32, guess: i32, marks: i32): i32 {
  const span = LANE_COUNT * STRETCH;
  step = direction;
  let at = step > 0 ? text : text + textLength - 1;
  let left = textLength;
  for (; left >= span; left -= span, at += step * span) state = runLanes(at, state, guess);
  state = run(at, left, state);
  // A match is told on reading the code beyond it.
  run(at + step * left, 1, state);
  const states = text + TO_STATE - <i32>(step < 0);
  for (let position = 0; position <= textLength; position += 16) {
    // MATCHED, moved to the top of its byte.
    const matched = i16x8.shl(v128.load(states + position), 5);
    store<u16>(marks + (position >> 3), i8x16.bitmask(matched));
  }
  return state;
}
