// Questions about all the matches together, or about the document's words.
import type { Figure, Histogram, Range, Spans, Steps, TermCounts } from "../protocol/index.js";
import { parseTerms } from "../queries/terms/finder.js";
import { isWord } from "../words/word-index.js";
import type { Context } from "./context.js";

const PAGE = 4096;
const LISTED_TERMS = 60;

/** The matches from index `start` up to `end`, a slice's worth at a time. */
export function* pages({ list }: Context, start: number, end: number): Generator<Spans> {
  for (let first = start; first < end; first += PAGE)
    yield list.slice(first, Math.min(first + PAGE, end));
}

export function* histogram(
  context: Context,
  args: { edges: number[]; colours: number },
): Steps<Histogram> {
  const { list, query } = context;
  const counts = new Int32Array(args.edges.length - 1);
  const colours = new Int32Array(counts.length);
  let before = list.countBefore(args.edges[0]);
  for (let bucket = 0; bucket < counts.length; bucket++) {
    const after = list.countBefore(args.edges[bucket + 1]);
    counts[bucket] = after - before;
    for (const page of query.anyTerm ? pages(context, before, after) : []) {
      for (let index = 0; index < page.length; index++)
        colours[bucket] |= 1 << (page.detail(index) % args.colours);
      yield;
    }
    before = after;
    yield;
  }
  return { counts, colours };
}

export function* countIn({ list }: Context, ranges: readonly Range[]): Steps<number[]> {
  const counts: number[] = [];
  for (const { from, to } of ranges) {
    counts.push(list.countBefore(to) - list.countBefore(from));
    yield;
  }
  return counts;
}

export function termCounts({ query, list }: Context): TermCounts {
  const counts = list.termCounts?.();
  const terms = parseTerms(query.search).map((text, index) => ({
    index,
    text,
    count: counts?.[index] ?? 0,
  }));
  if (terms.length > LISTED_TERMS) terms.sort((a, b) => b.count - a.count);
  const rest = terms.splice(LISTED_TERMS);
  return {
    terms,
    unlisted: rest.length,
    unlistedMatches: rest.reduce((sum, { count }) => sum + count, 0),
  };
}

/** Null unless the query is one word. Only then is the tree of words built. */
export function* suggest({ query, list, words }: Context) {
  if (!isWord(query.search)) return null;
  const index = words();
  yield* index.update();
  const { tree } = index;
  const figures: Figure[] = [
    [tree.full ? "Words in the tree (full)" : "Words in the tree", tree.size],
  ];
  const nearest = list.count === 0 ? index.nearest(query.search) : null;
  return { completions: index.complete(query.search), nearest, figures };
}
