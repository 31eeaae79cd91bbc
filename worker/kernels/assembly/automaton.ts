// Runs a deterministic automaton over eight stretches of the text at once. One run waits on its
// own last transition; eight independent ones share the wait.
import { CHUNK, FOUND, LANES, TABLE } from "./layout";

const LANE_COUNT = 8;
/** A constant, so that one pointer serves all lanes and each state can keep a register. */
const STRETCH = 940;
/** How many bytes one call takes, besides the warm-up. */
export const AUTOMATON_SPAN: i32 = LANE_COUNT * STRETCH;
/** The second half of FOUND holds, for each offset found, the state there. */
const STATES = FOUND + 2 * CHUNK;

/** A state is the address of its row of transitions, plus 1 if a term ends in it. */
export function next(state: i32, byte: i32): i32 {
  return load<i32>(state + load<i32>(byte << 2, TABLE));
}

/** Notes a state in which a term ends, once the lane is warm, and returns its bare address. */
function note(lane: i32, state: i32, step: i32, warmUp: i32): i32 {
  if (state & 1 && step >= warmUp) {
    const offset = lane * STRETCH + step;
    const slot = load<i32>(lane << 2, LANES);
    store<i32>(slot, offset);
    store<i32>(lane << 2, slot + 4, LANES);
    store<i32>(offset << 2, state - 1, STATES);
  }
  return state & ~1;
}

/** Each lane keeps its offsets in a part of FOUND of its own. */
function partOf(lane: i32, warmUp: i32): i32 {
  return FOUND + (lane ? 4 * (lane * STRETCH + warmUp) : 0);
}

function runLanes(text: i32, root: i32, warmUp: i32): void {
  let a = root;
  let b = root;
  let c = root;
  let d = root;
  let e = root;
  let f = root;
  let g = root;
  let h = root;
  for (let at = text, end = text + STRETCH + warmUp; at < end; at++) {
    a = inline.always(next(a, load<u8>(at)));
    b = inline.always(next(b, load<u8>(at, STRETCH)));
    c = inline.always(next(c, load<u8>(at, 2 * STRETCH)));
    d = inline.always(next(d, load<u8>(at, 3 * STRETCH)));
    e = inline.always(next(e, load<u8>(at, 4 * STRETCH)));
    f = inline.always(next(f, load<u8>(at, 5 * STRETCH)));
    g = inline.always(next(g, load<u8>(at, 6 * STRETCH)));
    h = inline.always(next(h, load<u8>(at, 7 * STRETCH)));
    if ((a | b | c | d | e | f | g | h) & 1) {
      a = inline.always(note(0, a, at - text, 0));
      b = inline.always(note(1, b, at - text, warmUp));
      c = inline.always(note(2, c, at - text, warmUp));
      d = inline.always(note(3, d, at - text, warmUp));
      e = inline.always(note(4, e, at - text, warmUp));
      f = inline.always(note(5, f, at - text, warmUp));
      g = inline.always(note(6, g, at - text, warmUp));
      h = inline.always(note(7, h, at - text, warmUp));
    }
  }
}

/**
 * Finds the offsets at which a term ends, in up to AUTOMATON_SPAN + `warmUp` bytes; any fewer get
 * a single lane. TABLE holds each byte's offset within a row. A lane that starts from the root is
 * in the true state once it has read `warmUp` bytes.
 */
export function automaton(text: i32, length: i32, root: i32, warmUp: i32): i32 {
  for (let lane = 0; lane < LANE_COUNT; lane++) store<i32>(lane << 2, partOf(lane, warmUp), LANES);
  if (length == AUTOMATON_SPAN + warmUp) {
    runLanes(text, root, warmUp);
  } else {
    for (let step = 0, state = root; step < length; step++) {
      state = inline.always(note(0, next(state, load<u8>(text + step)), step, 0));
    }
  }
  let foundBytes = 0;
  for (let lane = 0; lane < LANE_COUNT; lane++) {
    const part = partOf(lane, warmUp);
    const partBytes = load<i32>(lane << 2, LANES) - part;
    if (partBytes > 0) memory.copy(FOUND + foundBytes, part, partBytes);
    foundBytes += partBytes;
  }
  return foundBytes >> 2;
}
