// Goes down the trie from many places at once, a level at a time. One descent would wait for each
// of its rows in turn, and end on a branch that cannot be predicted.
import { next } from "./automaton";
import { lowered } from "./fold";
import { prefixHash } from "./grams";
import { FOUND, GAVE_UP, WORK_LEFT } from "./layout";
import { MAX_STARTS, PREFIX_ROOM } from "./sieve";

/** For each place in FOUND, its state while it descends, and in the end its term. */
export const TERMS: i32 = FOUND + 4 * MAX_STARTS;
/** The places that are still descending, as byte offsets into FOUND and TERMS. */
const DESCENDING = FOUND + 8 * MAX_STARTS;

/** A shortcut is a prefix in the first 12 bytes of a vector, and its state in the last 4. */
function shortcutFor(at: i32, shortcuts: i32, bits: i32, prefixBytes: i32): i32 {
  return shortcuts + PREFIX_ROOM * inline.always(prefixHash(at, prefixBytes, bits));
}

/** Lets a descent start below its prefix. Of prefixes with one hash, only the last gets to. */
export function fillShortcuts(
  prefixes: i32,
  count: i32,
  root: i32,
  shortcuts: i32,
  bits: i32,
  prefixBytes: i32,
): void {
  for (let slot = 0; slot < 1 << bits; slot++) {
    v128.store(shortcuts + PREFIX_ROOM * slot, i32x4.splat(root));
  }
  for (let prefix = prefixes; count-- > 0; prefix += PREFIX_ROOM) {
    let state = root;
    for (let offset = 0; offset < prefixBytes; offset++) {
      state = next(state, load<u8>(prefix + offset));
    }
    const shortcut = i32x4.replace_lane(v128.load(prefix), 3, state);
    v128.store(shortcutFor(prefix, shortcuts, bits, prefixBytes), shortcut);
  }
}

/**
 * Keeps those of the `count` offsets in FOUND at which a term starts, and puts the longest such
 * term in TERMS. Before a state's row stand its depth and, before that, its term or -1.
 */
export function descend(
  text: i32,
  length: i32,
  count: i32,
  root: i32,
  shortcuts: i32,
  bits: i32,
  prefixBytes: i32,
  ignoresCase: bool,
): i32 {
  const caseBit = i8x16.splat(ignoresCase ? 0x20 : 0);
  const listBytes = count << 2;
  for (let place = 0; place < listBytes; place += 4) {
    const start = load<i32>(place, FOUND);
    const shortcut = inline.always(shortcutFor(text + start, shortcuts, bits, prefixBytes));
    const bytes = inline.always(lowered(v128.load(text + start), caseBit));
    const same = ctz(i8x16.bitmask(i8x16.ne(v128.load(shortcut), bytes)));
    const fits = min(same, length - start) >= prefixBytes;
    store<i32>(place, select<i32>(load<i32>(shortcut, 12), root, fits), TERMS);
    store<i32>(place, place, DESCENDING);
  }
  let workLeft = load<i32>(WORK_LEFT);
  for (let end = listBytes; end > 0;) {
    if ((workLeft -= end >> 2) < 0) return GAVE_UP;
    let kept = 0;
    for (let entry = 0; entry < end; entry += 4) {
      const place = load<i32>(entry, DESCENDING);
      const state = load<i32>(place, TERMS);
      const depth = load<i32>(state - 4);
      const offset = load<i32>(place, FOUND) + depth;
      const reached = inline.always(next(state, load<u8>(text + offset))) & ~1;
      const isChild = (<i32>(load<i32>(reached - 4) > depth)) & (<i32>(offset < length));
      store<i32>(place, state + ((reached - state) & -isChild), TERMS);
      store<i32>(kept, place, DESCENDING);
      kept += isChild << 2;
    }
    end = kept;
  }
  let found = 0;
  for (let place = 0; place < listBytes; place += 4) {
    const term = load<i32>(load<i32>(place, TERMS) - 8);
    store<i32>(found, load<i32>(place, FOUND), FOUND);
    store<i32>(found, term, TERMS);
    found += (<i32>(term >= 0)) << 2;
  }
  return found >> 2;
}
