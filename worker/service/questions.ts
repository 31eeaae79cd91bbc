// How each question of the protocol is answered.
import {
  detailOf,
  Spans,
  type Answer,
  type Arguments,
  type Description,
  type Direction,
  type Match,
  type QuestionName,
  type Range,
  type Steps,
  type ViewAnswer,
} from "../protocol/index.js";
import { measureAll, measureGrowth, measureMatcher } from "../statistics/compare.js";
import { trace } from "../statistics/trace.js";
import type { Context } from "./context.js";
import { indexFrom, indexOf } from "./navigation.js";
import { replaceAll, replaceOne } from "./replacing.js";
import { histogram, pages, suggest, termCounts } from "./summaries.js";

/** More than a viewport of long lines has characters. */
const MAX_VISIBLE = 500_000;

/** Wraps a question that never takes long. */
function quick<Args, Result>(answer: (context: Context, args: Args) => Result) {
  // eslint-disable-next-line require-yield -- it is done in one step
  return function* (context: Context, args: Args): Steps<Result> {
    return answer(context, args);
  };
}

function view({ list }: Context, args: { ranges: readonly Range[]; selection: Range }): ViewAnswer {
  const visible = new Spans();
  let next = 0;
  for (const { from, to } of args.ranges) {
    // The match before the range may reach into it.
    let start = list.countBefore(from);
    if (start > next && list.slice(start - 1, start).to(0) > from) start--;
    start = Math.max(start, next);
    next = Math.min(list.countBefore(to + 1), start + MAX_VISIBLE - visible.length);
    visible.append(list.slice(start, next), 0, Infinity);
  }
  const index = indexOf(list, args.selection);
  const current = index === null ? null : index + 1;
  return { count: list.count, current, visible: visible.packed(), coverage: list.coverage ?? null };
}

function step({ list, query }: Context, args: { selection: Range; direction: Direction }) {
  if (list.count === 0) return null;
  const index = indexFrom(list, args.selection, args.direction);
  const match: Match = list.slice(index, index + 1).matches(detailOf(query))[0];
  return { match, current: index + 1, count: list.count };
}

/** The first `limit` matches, packed. */
function* matches(context: Context, limit: number): Steps<{ spans: Int32Array; count: number }> {
  const { count } = context.list;
  const spans = new Spans();
  for (const page of pages(context, 0, Math.min(limit, count))) {
    spans.append(page, 0, page.length);
    yield;
  }
  return { spans: spans.packed(), count };
}

function describe({ list, searchMs }: Context): Description {
  return { path: list.path, searchMs, figures: list.figures() };
}

type Answerer<Name extends QuestionName> = (
  context: Context,
  args: Arguments<Name>,
) => Steps<Answer<Name>>;

export const questions: { [Name in QuestionName]: Answerer<Name> } = {
  view: quick(view),
  step: quick(step),
  matches,
  histogram,
  termCounts,
  suggest,
  replaceOne,
  replaceAll,
  indexBlocks: ({ mirror }) => mirror.indexBlocks(),
  describe: quick(describe),
  measureMatcher,
  measureAll,
  measureGrowth,
  trace: quick(trace),
};
