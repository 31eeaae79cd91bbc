// Matches that were found in an earlier text, moved to the present one.
import type { ChangeDesc } from "@codemirror/state";
import { firstIndex, Spans, type Range } from "../../worker/protocol/index.js";

/** Moves matches through edits, and drops those that an edit may have undone. */
export function mapMatches<Found extends Range>(
  matches: readonly Found[],
  changes: ChangeDesc,
): readonly Found[] {
  if (changes.empty || matches.length === 0) return matches;
  // Each of these getters walks all the changes.
  const { length: oldLength, newLength } = changes;
  const mapped: Found[] = [];
  let next = 0;
  changes.iterGaps((fromA, fromB, length) => {
    // An edit beside a match counts too, since it may extend the match's word or its last character.
    const start = fromA === 0 && fromB === 0 ? 0 : fromA + 1;
    const isLast = fromA + length === oldLength && fromB + length === newLength;
    const end = fromA + length - (isLast ? 0 : 1);
    for (; next < matches.length && matches[next].from < fromA + length; next++) {
      const match = matches[next];
      if (match.from < start || match.to > end) continue;
      mapped.push({ ...match, from: match.from + fromB - fromA, to: match.to + fromB - fromA });
    }
  });
  return mapped;
}

/**
 * Marks to show until the new ones come. Each keeps what is left of its text, so that typing in a
 * match does not make it blink. They are never to be selected or replaced.
 */
export function mapStaleMarks(marks: Spans, changes: ChangeDesc): Spans {
  if (changes.empty || marks.length === 0) return marks;
  const kept: (Range & { shift: number })[] = [];
  changes.iterGaps((from, moved, length) =>
    kept.push({ from, to: from + length, shift: moved - from }),
  );
  const carried = new Spans();
  for (let index = 0; index < marks.length; index++) {
    const [from, to] = [marks.from(index), marks.to(index)];
    // An empty mark has no text, and stays if the text on either side does.
    const reach = from === to ? 1 : 0;
    const first = firstIndex(kept.length, (at) => kept[at].to + reach > from);
    const last = firstIndex(kept.length, (at) => kept[at].from - reach >= to) - 1;
    if (first > last) continue;
    const start = Math.max(from, kept[first].from) + kept[first].shift;
    const end = reach ? start : Math.min(to, kept[last].to) + kept[last].shift;
    carried.push(start, end, marks.precise(index), marks.detail(index));
  }
  return carried;
}
