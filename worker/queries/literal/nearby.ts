// A step to plain text near the cursor, without the worker, which at a page's first search has yet to get the text.
import { indexFrom, type Query, type Range } from "../../protocol/index.js";
import { findInView, type Text } from "./in-view.js";

/** How far it looks, in turn. The last takes a few milliseconds. */
const REACHES = [2000, 16_000, 128_000];

export interface NearbyStep {
  selection: Range;
  direction: "next" | "previous" | "nearest";
  /** Whether it goes on from the other end of the text. */
  wraps: boolean;
}

/** The match that the worker's step would go to. Null if that is not within reach, or only the worker can tell. */
export function stepNearby(
  text: Text,
  step: NearbyStep,
  query: Query,
  reaches = REACHES,
): Range | null {
  const { selection, direction, wraps } = step;
  const isBackwards = direction === "previous";
  if (selection.to - selection.from > reaches[reaches.length - 1]) return null;
  for (const reach of reaches) {
    const from = isBackwards ? Math.max(selection.from - reach, 0) : selection.from;
    const to = isBackwards ? selection.from : Math.min(selection.to + reach, text.length);
    const spans = findInView(text, [{ from, to }], query);
    if (!spans) return null;
    const index = indexFrom(spans, spans.length, selection, direction);
    // Of the matches that start before the range, not all are listed.
    if (index >= 0 && index < spans.length && spans.from(index) >= from)
      return { from: spans.from(index), to: spans.to(index) };
    if (isBackwards ? from > 0 : to < text.length) continue;
    const end = isBackwards ? text.length : 0;
    const onwards = { selection: { from: end, to: end }, direction, wraps: false };
    return wraps ? stepNearby(text, onwards, query, reaches) : null;
  }
  return null;
}
