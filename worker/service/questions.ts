// How each question of the protocol is answered.
import {
  Spans,
  type Answer,
  type Arguments,
  type Description,
  type Page,
  type QuestionName,
  type Steps,
} from "../protocol/index.js";
import { loosen } from "../queries/literal/loosen.js";
import { translationOf } from "../queries/regexp/syntax/compile.js";
import {
  estimateMatchers,
  measureAll,
  measureAutomatic,
  measureGrowth,
  measureMatcher,
  raceMatchers,
} from "../statistics/compare.js";
import { readsIn } from "../statistics/reads.js";
import { trace } from "../statistics/trace.js";
import { compare } from "./compare.js";
import type { Context } from "./context.js";
import { countRows, lines, rowAt, rows } from "./lines.js";
import { previewReplacement, replaceAll, replaceOne } from "./replacing.js";
import { countIn, histogram, pages, suggest, termCounts } from "./summaries.js";
import { step, view } from "./view.js";

/** Wraps a question that never takes long. */
function quick<Args, Result>(answer: (context: Context, args: Args) => Result) {
  // eslint-disable-next-line require-yield -- it is done in one step
  return function* (context: Context, args: Args): Steps<Result> {
    return answer(context, args);
  };
}

function* matches(
  context: Context,
  { offset, limit }: Page,
): Steps<{ spans: Int32Array; count: number }> {
  const { count } = context.list;
  const spans = new Spans();
  for (const page of pages(context, offset, Math.min(offset + limit, count))) {
    spans.append(page, 0, page.length);
    yield;
  }
  return { spans: spans.packed(), count };
}

function describe({ list, query, searchMs }: Context): Description {
  const translation = query.regexp ? translationOf(query) : null;
  return { path: list.path, translation, searchMs, figures: list.figures() };
}

type Answerer<Name extends QuestionName> = (
  context: Context,
  args: Arguments<Name>,
) => Steps<Answer<Name>>;

/** All that are answered from the query's matches. */
export const questions: { [Name in Exclude<QuestionName, "tally">]: Answerer<Name> } = {
  count: quick(({ list }) => list.count),
  view,
  step,
  matches,
  histogram,
  countIn,
  termCounts: quick(termCounts),
  lines,
  countRows,
  rows,
  rowAt,
  suggest,
  replaceOne,
  previewReplacement,
  replaceAll,
  loosen: ({ mirror, query, kernels }) => loosen(query, mirror, kernels),
  compare,
  describe: quick(describe),
  estimateMatchers,
  raceMatchers,
  measureMatcher,
  measureAutomatic,
  measureAll,
  readsIn,
  measureGrowth,
  trace: quick(trace),
};
