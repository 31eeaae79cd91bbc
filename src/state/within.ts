// How the ranges of `within` follow edits. No edit widens a range to text that was outside it.
import { Transaction, type ChangeDesc, type Text } from "@codemirror/state";
import { firstIndex, sameRanges, Scope, type Range } from "../../worker/protocol/index.js";

type Ranges = readonly Range[];

/** How many earlier sets of ranges are kept for undo and redo. */
const MAX_REMEMBERED = 16;
/** Two texts are compared in parts of this length. */
const PART_LENGTH = 20_000;

/**
 * Takes time linear in the ranges and the changes, where `mapPos` would take their product. Text
 * inserted at a range's edge becomes part of it if `joins` says so. A change that reaches over an
 * edge is outside the range, and a range that such changes leave empty is dropped.
 */
export function mapRanges(
  ranges: Ranges,
  changes: ChangeDesc,
  joins: (range: Range, edge: keyof Range) => boolean = () => true,
): Ranges {
  const edits: (Range & { newFrom: number; newTo: number })[] = [];
  changes.iterChangedRanges(
    (from, to, newFrom, newTo) => edits.push({ from, to, newFrom, newTo }),
    true,
  );
  const { length } = changes;
  const shiftBefore = (index: number) => (index ? edits[index - 1].newTo - edits[index - 1].to : 0);
  return ranges.flatMap((given) => {
    const range = { from: Math.min(given.from, length), to: Math.min(given.to, length) };
    const isJoinedAt = (edge: keyof Range, { from, to }: Range) =>
      from === range[edge] && to === from && joins(range, edge);
    const first = firstIndex(
      edits.length,
      (index) => edits[index].to > range.from || isJoinedAt("from", edits[index]),
    );
    const end = firstIndex(
      edits.length,
      (index) => edits[index].from >= range.to && !isJoinedAt("to", edits[index]),
    );
    const cutsStart = first < edits.length && edits[first].from < range.from;
    const cutsEnd = end > 0 && edits[end - 1].to > range.to;
    const from = cutsStart ? edits[first].newTo : range.from + shiftBefore(first);
    const to = cutsEnd ? edits[end - 1].newFrom : range.to + shiftBefore(end);
    return from < to || (from === to && !cutsStart && !cutsEnd) ? { from, to } : [];
  });
}

/** Whether the host has replaced the whole document, which is how a controlled wrapper sets its value. */
export function resetsText(tr: Transaction): boolean {
  const { length } = tr.startState.doc;
  if (!tr.docChanged || length === 0 || tr.annotation(Transaction.userEvent)) return false;
  let keepsText = false;
  tr.changes.iterGaps(() => (keepsText = true));
  return !keepsText;
}

/** How many characters two texts have in common at their start, or at their end. */
function commonLength(a: Text, b: Text, side: "start" | "end"): number {
  const limit = Math.min(a.length, b.length);
  for (let done = 0; done < limit; done += PART_LENGTH) {
    const size = Math.min(PART_LENGTH, limit - done);
    const [one, other] = [a, b].map((text) => {
      const from = side === "start" ? done : text.length - done - size;
      return text.sliceString(from, from + size);
    });
    if (one === other) continue;
    for (let same = 0; ; same++) {
      const index = side === "start" ? same : size - 1 - same;
      if (one[index] !== other[index]) return done + same;
    }
  }
  return limit;
}

/** Finds the ranges again by what two texts start and end with. Unless it finds them all, it finds none. */
function relocate(ranges: Ranges, before: Text, after: Text): Ranges {
  const headEnd = commonLength(before, after, "start");
  const tailStart = before.length - commonLength(before, after, "end");
  const shift = after.length - before.length;
  const found: Range[] = [];
  for (const range of ranges) {
    const [from, to] = [Math.min(range.from, before.length), Math.min(range.to, before.length)];
    const holdsTheChange = from <= headEnd && to >= tailStart && from < to + shift;
    if (to <= headEnd) found.push({ from, to });
    else if (from >= tailStart) found.push({ from: from + shift, to: to + shift });
    else if (holdsTheChange && (from < headEnd || to > tailStart))
      found.push({ from, to: to + shift });
    else return [];
  }
  return found;
}

/** By set of ranges: what it was in earlier texts, before edits that undo cannot simply reverse. */
const pasts = new WeakMap<Ranges, { doc: Text; ranges: Ranges }[]>();
/** The state, queued commands and a group all follow the same ranges, and must end up with the same. */
const followed = new WeakMap<Transaction, Map<Ranges, Ranges>>();

/** If any text is moved from outside the ranges, they part around the places where text arrives. */
function mapThroughMove(ranges: Ranges, changes: ChangeDesc): Ranges {
  const scope = new Scope(ranges);
  let isFromOutside = false;
  changes.iterChangedRanges(
    (from, to) => (isFromOutside ||= from < to && !scope.contains(from, to)),
    true,
  );
  const mapped = mapRanges(ranges, changes, () => !isFromOutside);
  if (!isFromOutside) return mapped;
  const arrivals: Range[] = [];
  changes.iterChangedRanges(
    (_from, _to, from, to) => from < to && arrivals.push({ from, to }),
    true,
  );
  return mapped.flatMap((range) => {
    const first = firstIndex(arrivals.length, (index) => arrivals[index].from > range.from);
    const end = firstIndex(arrivals.length, (index) => arrivals[index].to >= range.to);
    const inside = arrivals.slice(first, end);
    const starts = [range.from, ...inside.map(({ to }) => to)];
    const parts = starts.map((from, index) => ({ from, to: inside.at(index)?.from ?? range.to }));
    return inside.length > 0 ? parts.filter(({ from, to }) => from < to) : range;
  });
}

function mapThrough(ranges: Ranges, tr: Transaction): Ranges {
  const { doc } = tr.startState;
  if (resetsText(tr)) return relocate(ranges, doc, tr.newDoc);
  const isHistory = tr.isUserEvent("undo") || tr.isUserEvent("redo");
  const past = isHistory && pasts.get(ranges)?.findLast((old) => old.doc.eq(tr.newDoc));
  if (past) return [...past.ranges];
  if (tr.isUserEvent("move")) return mapThroughMove(ranges, tr.changes);
  // Text that comes back may have been outside.
  if (isHistory) return mapRanges(ranges, tr.changes, () => false);
  const endsLine = ({ from, to }: Range) => from < to && doc.lineAt(to).from === to;
  const joins = (range: Range, edge: keyof Range) => !(edge === "to" && endsLine(range));
  return mapRanges(ranges, tr.changes, joins);
}

function cutsAnEdge(ranges: Ranges, changes: ChangeDesc): boolean {
  const removed: Range[] = [];
  changes.iterChangedRanges((from, to) => from < to && removed.push({ from, to }), true);
  const scope = new Scope(removed);
  return ranges.some(({ from, to }) => scope.touches(from, from) || scope.touches(to, to));
}

function follow(ranges: Ranges, tr: Transaction): Ranges {
  const mapped = mapThrough(ranges, tr);
  if (sameRanges(ranges, mapped)) return ranges;
  const past = pasts.get(ranges) ?? [];
  const last = cutsAnEdge(ranges, tr.changes) ? [{ doc: tr.startState.doc, ranges }] : [];
  pasts.set(mapped, [...past, ...last].slice(-MAX_REMEMBERED));
  return mapped;
}

/** Where ranges of the text before a transaction are after it. */
export function followRanges(ranges: Ranges, tr: Transaction): Ranges {
  if (!tr.docChanged) return ranges;
  const known = followed.get(tr) ?? new Map<Ranges, Ranges>();
  const result = known.get(ranges) ?? follow(ranges, tr);
  followed.set(tr, known.set(ranges, result));
  return result;
}

/** The same for the ranges in a set of options. */
export function followWithin<Options extends { within: Ranges | null }>(
  options: Options,
  tr: Transaction,
): Options {
  const within = options.within && followRanges(options.within, tr);
  return within === options.within ? options : { ...options, within };
}

/** Whether there were ranges, and edits have left none. */
export function isLost(within: Ranges | null): boolean {
  return within?.length === 0 && pasts.has(within);
}
