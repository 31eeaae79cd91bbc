// Runs a deterministic automaton over four stretches of the text at once. One run waits on its own
// last transition; four independent ones share the wait.
import { CHUNK, FOUND, LANES, TABLE } from "./layout";

const LANE_COUNT = 4;
/** The second half of FOUND holds, for each offset found, the state there. */
const STATES = FOUND + 2 * CHUNK;

/** A state is the address of its row of transitions, plus 1 if a term ends in it. */
function next(state: i32, byte: i32): i32 {
  return load<i32>(state + load<i32>(byte << 2, TABLE));
}

/** Notes a state in which a term ends, from offset `first` on, and returns its bare address. */
function note(lane: i32, state: i32, offset: i32, first: i32): i32 {
  if (state & 1 && offset >= first) {
    const slot = load<i32>(lane << 2, LANES);
    store<i32>(slot, offset);
    store<i32>(lane << 2, slot + 4, LANES);
    store<i32>(offset << 2, state - 1, STATES);
  }
  return state & ~1;
}

/**
 * Finds the offsets at which a term ends, in at most CHUNK / 2 bytes. TABLE holds each byte's
 * offset within a row. A lane is in the true state once it has read `warmUp` bytes.
 */
export function automaton(text: i32, length: i32, root: i32, warmUp: i32): i32 {
  const stretch = max((length - warmUp) / LANE_COUNT, 0);
  const steps = stretch ? stretch + warmUp : 0;
  for (let lane = 0; lane < LANE_COUNT; lane++) {
    store<i32>(
      lane << 2,
      FOUND + (lane ? 4 * (lane * stretch + (stretch ? warmUp : 0)) : 0),
      LANES,
    );
    store<i32>(lane << 2, load<i32>(lane << 2, LANES), LANES + 16);
  }
  let a = root;
  let b = root;
  let c = root;
  let d = root;
  for (let at = text, end = text + steps; at < end; at++) {
    a = inline.always(next(a, load<u8>(at)));
    b = inline.always(next(b, load<u8>(at + stretch)));
    c = inline.always(next(c, load<u8>(at + 2 * stretch)));
    d = inline.always(next(d, load<u8>(at + 3 * stretch)));
    if ((a | b | c | d) & 1) {
      const step = at - text;
      a = inline.always(note(0, a, step, 0));
      b = inline.always(note(1, b, step + stretch, stretch + warmUp));
      c = inline.always(note(2, c, step + 2 * stretch, 2 * stretch + warmUp));
      d = inline.always(note(3, d, step + 3 * stretch, 3 * stretch + warmUp));
    }
  }
  for (let offset = 3 * stretch + steps; offset < length; offset++) {
    d = note(3, next(d, load<u8>(text + offset)), offset, 0);
  }
  let foundBytes = 0;
  for (let lane = 0; lane < LANE_COUNT; lane++) {
    const part = load<i32>(lane << 2, LANES + 16);
    const partBytes = load<i32>(lane << 2, LANES) - part;
    if (partBytes > 0) memory.copy(FOUND + foundBytes, part, partBytes);
    foundBytes += partBytes;
  }
  return foundBytes >> 2;
}
