// Which match a step goes to. The worker asks this of all the matches, and the main thread of those near the cursor.
import type { Range } from "./options.js";
import type { Direction } from "./questions.js";
import type { OrderedSpans } from "./spans.js";

/** The index of the match that is exactly this range, or null. */
export function indexOf(list: OrderedSpans, count: number, { from, to }: Range): number | null {
  // Only fragments can share a start.
  for (let index = list.countBefore(from); index < count; index++) {
    const spans = list.slice(index, index + 1);
    if (spans.from(0) !== from) break;
    if (spans.to(0) === to) return index;
  }
  return null;
}

/** The index of the match to go to from a selection. It lies outside the list if none is left that way. */
export function indexFrom(
  list: OrderedSpans,
  count: number,
  selection: Range,
  direction: Direction,
): number {
  if (typeof direction === "number") return direction < 0 ? count + direction : direction;
  if (direction === "nearest") return list.countBefore(selection.from);
  const current = indexOf(list, count, selection);
  if (direction === "next") return current === null ? list.countBefore(selection.to) : current + 1;
  let index = (current ?? list.countBefore(selection.from)) - 1;
  // The match that the cursor is inside of is not before it.
  if (current === null && index >= 0 && list.slice(index, index + 1).to(0) > selection.from)
    index--;
  return index;
}
