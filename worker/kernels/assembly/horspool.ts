// Horspool over six stretches of the text at once. One window waits on two dependent loads for
// every shift; six independent ones keep the processor busy meanwhile.
import { CASE_BITS, FOUND, GAVE_UP, LANES, PATTERN, TABLE, WORK_LEFT } from "./layout";
import { verify } from "./verify";

const LANE_COUNT = 6;

/** Keeps a lane's matches in its own part of FOUND. */
function tryWindow(lane: i32, last: i32, text: i32, length: i32): void {
  const window = last - length + 1;
  if (length > 4 && (load<i32>(WORK_LEFT) < 0 || !inline.always(verify(window, length)))) return;
  const slot = load<i32>(lane << 3, LANES);
  store<i32>(slot, window - text);
  store<i32>(lane << 3, slot + 4, LANES);
}

/** Tries the window that ends at `last`, by its last four bytes first, and shifts it. */
function step(lane: i32, last: i32, tail: i32, tailBits: i32, text: i32, length: i32): i32 {
  const shift = load<i32>((<i32>load<u8>(last)) << 2, TABLE);
  if ((load<i32>(last - 3) | tailBits) == tail) inline.always(tryWindow(lane, last, text, length));
  return last + shift;
}

/** TABLE holds the shifts. */
export function horspool(text: i32, windows: i32, length: i32): i32 {
  // The bits that do not count: those of case, and of bytes before a short pattern.
  const tailBits = load<i32>(CASE_BITS + length - 4) | (length < 4 ? -1 >>> (8 * length) : 0);
  const tail = load<i32>(PATTERN + length - 4) | tailBits;
  const stretch = windows / LANE_COUNT;
  const first = text + length - 1;
  for (let lane = 0; lane < LANE_COUNT; lane++) {
    store<i32>(lane << 3, FOUND + 4 * lane * stretch, LANES);
  }
  let a = first;
  let b = a + stretch;
  let c = b + stretch;
  let d = c + stretch;
  let e = d + stretch;
  let f = e + stretch;
  for (;;) {
    const furthest = max(
      max(max(a, b - stretch), max(c - 2 * stretch, d - 3 * stretch)),
      max(e - 4 * stretch, f - 5 * stretch),
    );
    // No lane can leave its stretch within this many shifts, so they need no bounds checks.
    let rounds = (first + stretch - furthest + length - 1) / length;
    if (rounds <= 0) break;
    do {
      a = inline.always(step(0, a, tail, tailBits, text, length));
      b = inline.always(step(1, b, tail, tailBits, text, length));
      c = inline.always(step(2, c, tail, tailBits, text, length));
      d = inline.always(step(3, d, tail, tailBits, text, length));
      e = inline.always(step(4, e, tail, tailBits, text, length));
      f = inline.always(step(5, f, tail, tailBits, text, length));
    } while (--rounds);
  }
  store<i32>(LANES, a, 4);
  store<i32>(LANES, b, 12);
  store<i32>(LANES, c, 20);
  store<i32>(LANES, d, 28);
  store<i32>(LANES, e, 36);
  store<i32>(LANES, f, 44);

  let foundBytes = 0;
  for (let lane = 0; lane < LANE_COUNT; lane++) {
    const end = first + (lane == LANE_COUNT - 1 ? windows : (lane + 1) * stretch);
    let last = load<i32>(lane << 3, LANES + 4);
    while (last < end) last = inline.always(step(lane, last, tail, tailBits, text, length));
    const part = FOUND + 4 * lane * stretch;
    const partBytes = load<i32>(lane << 3, LANES) - part;
    if (partBytes > 0) memory.copy(FOUND + foundBytes, part, partBytes);
    foundBytes += partBytes;
  }
  return load<i32>(WORK_LEFT) < 0 ? GAVE_UP : foundBytes >> 2;
}
