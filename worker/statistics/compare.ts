import { chooseScanner } from "../kernels/choose.js";
import type { SearchPath } from "../kernels/scanner.js";
import { QueryError } from "../limits.js";
import { matchers, type AlgorithmId } from "../matchers/index.js";
import { matcherById } from "../matchers/measure.js";
import { byteFrequencies } from "../mirror/frequencies.js";
import { isContinuation } from "../mirror/wtf8.js";
import { isPlain } from "../options.js";
import type { Context } from "../service/context.js";
import type { Steps } from "../slices.js";
import { countRun, stride, type Counts } from "./count.js";
import { timeBuild, timeScan } from "./time.js";

/** What one matcher had to do for the whole document, in bytes of folded text. */
export interface MatcherStatistics extends Counts {
  algorithm: AlgorithmId;
  tableBytes: number;
  /** The times are those of the code that searches when this is the live algorithm. */
  buildMs: number;
  scanMs: number;
  runtime: SearchPath["runtime"];
}

/** The folded query. Only a plain one is the single pattern that the matchers take. */
export function patternOf({ query, mirror }: Context): Uint8Array {
  if (!isPlain(query)) throw new QueryError("The matchers are compared on plain text only.");
  const pattern = mirror.folder.foldString(query.search);
  if (pattern.length === 0) throw new QueryError("There is nothing to look for.");
  return pattern;
}

export function* measureMatcher(
  context: Context,
  algorithm: AlgorithmId,
): Steps<MatcherStatistics> {
  const { mirror, kernels } = context;
  const pattern = patternOf(context);
  const build = () => chooseScanner(algorithm, pattern, kernels, () => byteFrequencies(mirror));
  const scanner = build();
  const searcher = matcherById(algorithm).compile(pattern);
  const counts = yield* countRun(
    mirror,
    searcher,
    pattern.length,
    mirror.blocks.length,
    (share) => {
      context.progress = 0.7 * share;
    },
  );
  const buildMs = yield* timeBuild(build, pattern.length);
  // A matcher with no window is linear, and would read the pattern's length again at each step.
  const windows = searcher.reset ? Infinity : 4 * stride(pattern.length);
  const scanMs = yield* timeScan(mirror, scanner, pattern.length, windows);
  const { runtime } = scanner.path;
  return { algorithm, ...counts, tableBytes: searcher.tableBytes, buildMs, scanMs, runtime };
}

export function* measureAll(context: Context): Steps<MatcherStatistics[]> {
  const rows: MatcherStatistics[] = [];
  for (const { id } of matchers) rows.push(yield* measureMatcher(context, id));
  return rows;
}

export interface Growth {
  /** How much of the document's start was scanned. */
  textBytes: number;
  /** The lengths in bytes of the query's prefixes. */
  lengths: number[];
  series: { algorithm: AlgorithmId; workPerByte: number[] }[];
}

const GROWTH_BLOCKS = 2;
const GROWTH_POINTS = 16;
const GROWTH_BYTES = 256;

/** Whole characters, spread evenly up to the longest. */
function prefixLengths(pattern: Uint8Array): number[] {
  const ends: number[] = [];
  for (let end = 1; end <= Math.min(pattern.length, GROWTH_BYTES); end++) {
    if (!isContinuation(pattern[end])) ends.push(end);
  }
  const points = Math.min(ends.length, GROWTH_POINTS);
  const gap = (ends.length - 1) / Math.max(points - 1, 1);
  return Array.from({ length: points }, (_, point) => ends[Math.round(point * gap)]);
}

/** Work per byte as the pattern grows. */
export function* measureGrowth(context: Context): Steps<Growth> {
  const { mirror } = context;
  const pattern = patternOf(context);
  const lengths = prefixLengths(pattern);
  const sample = mirror.blocks.slice(0, GROWTH_BLOCKS);
  const series: Growth["series"] = [];
  for (const { id, compile } of matchers) {
    const workPerByte: number[] = [];
    for (const length of lengths) {
      const searcher = compile(pattern.slice(0, length));
      workPerByte.push((yield* countRun(mirror, searcher, length, sample.length)).workPerByte);
    }
    series.push({ algorithm: id, workPerByte });
  }
  return { textBytes: sample.reduce((sum, block) => sum + block.foldedBytes, 0), lengths, series };
}
