import {
  indexFrom,
  indexOf,
  Scope,
  spansIn,
  totalLength,
  type Answer,
  type Arguments,
  type Range,
  type Steps,
  type View,
  type ViewAnswer,
} from "../protocol/index.js";
import type { Context } from "./context.js";
import { preview } from "./replacing.js";

/** Marks reach about a viewport beyond what is asked for, but no less and no more than this. */
const MIN_MARGIN = 8000;
const MAX_MARGIN = 20_000;

function surroundings({ ranges, selection }: View): Range[] {
  if (ranges.length === 0) return [];
  const margin = Math.min(Math.max(totalLength(ranges), MIN_MARGIN), MAX_MARGIN);
  const ends = [ranges[0], ranges[ranges.length - 1], { from: selection.to, to: selection.to }];
  const widened = ends.map(({ from, to }) => ({ from: from - margin, to: to + margin }));
  return new Scope([...ranges, ...widened]).ranges;
}

export function* view(context: Context, args: View): Steps<ViewAnswer> {
  const { list } = context;
  const index = indexOf(list, list.count, args.selection);
  const covered = surroundings(args);
  return {
    count: list.count,
    coverage: list.coverage ?? null,
    termCounts: list.termCounts?.() ?? null,
    selection: args.selection,
    current: index === null ? null : index + 1,
    marks: spansIn(list, covered).packed(),
    covered,
    preview: args.wantsPreview ? yield* preview(context, covered) : undefined,
  };
}

export function* step(context: Context, args: Arguments<"step">): Steps<Answer<"step">> {
  const { list } = context;
  const { count } = list;
  if (count === 0) return { ...(yield* view(context, args)), wrapped: true };
  const wanted = indexFrom(list, count, args.selection, args.direction);
  const index = (wanted + count) % count;
  const match = list.slice(index, index + 1);
  const selection = { from: match.from(0), to: match.to(0) };
  return { ...(yield* view(context, { ...args, selection })), wrapped: index !== wanted };
}
