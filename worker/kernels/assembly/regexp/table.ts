import { ROWS, UNKNOWN } from "./layout";

/** Has the automaton work out a transition, and write it into the table. */
declare function learn(state: i32, code: i32): i32;

export function lookUp(state: i32, code: i32): i32 {
  return load<i32>(state + (code << 2), ROWS);
}

export function next(state: i32, code: i32): i32 {
  const known = inline.always(lookUp(state, code));
  return known == UNKNOWN ? learn(state, code) : known;
}
