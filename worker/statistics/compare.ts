import { chooseScanner } from "../kernels/choose.js";
import { matcherById, matchers } from "../matchers/index.js";
import { scannedTextOf } from "../mirror/frequencies.js";
import type {
  AlgorithmId,
  AutomaticRun,
  Growth,
  MatcherRun,
  MatcherStatistics,
  Steps,
} from "../protocol/index.js";
import { isContinuation } from "../text/wtf8.js";
import { CountedRun, stride } from "./count.js";
import { patternOf, type Subject } from "./subject.js";
import { timeBuild, timeScan } from "./time.js";

/** The part of a measurement's time that goes on counting. */
const COUNTING_SHARE = 0.7;

export function* measureMatcher(subject: Subject, algorithm: AlgorithmId): Steps<MatcherRun> {
  const { mirror, kernels } = subject;
  const pattern = patternOf(subject);
  const build = () => chooseScanner(algorithm, pattern, kernels, scannedTextOf(mirror));
  const scanner = build();
  const searcher = matcherById(algorithm).compile(pattern);
  const run = new CountedRun(mirror, searcher, pattern.length);
  const { length: blocks } = mirror.blocks;
  for (let index = 0; index < blocks; index++)
    yield* run.scan(
      index,
      (share) => (subject.progress = (COUNTING_SHARE * (index + share)) / blocks),
    );
  const buildMs = yield* timeBuild(build, pattern.length);
  // A matcher with no window is linear, and would read the pattern's length again at each step.
  const windows = searcher.reset ? Infinity : 4 * stride(pattern.length);
  const scanMs = yield* timeScan(mirror, scanner, pattern.length, windows);
  const { runtime } = scanner.path;
  const { counts, shareRead, meanShift } = run;
  return {
    figures: { algorithm, ...counts, tableBytes: searcher.tableBytes, buildMs, scanMs, runtime },
    patternBytes: pattern.length,
    shareRead,
    meanShift,
  };
}

/** It scans every block, as the others do, though the live search passes over many. */
export function* measureAutomatic(subject: Subject): Steps<AutomaticRun> {
  const { mirror, kernels } = subject;
  const pattern = patternOf(subject);
  const scanner = chooseScanner("auto", pattern, kernels, scannedTextOf(mirror));
  const scanMs = yield* timeScan(mirror, scanner, pattern.length, Infinity);
  return { path: scanner.path, scanMs };
}

export function* measureAll(subject: Subject): Steps<MatcherStatistics[]> {
  const rows: MatcherStatistics[] = [];
  for (const { id } of matchers) rows.push((yield* measureMatcher(subject, id)).figures);
  return rows;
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
export function* measureGrowth(subject: Subject): Steps<Growth> {
  const { mirror } = subject;
  const pattern = patternOf(subject);
  const lengths = prefixLengths(pattern);
  const sample = mirror.blocks.slice(0, GROWTH_BLOCKS);
  const series: Growth["series"] = [];
  for (const { id, compile } of matchers) {
    const workPerByte: number[] = [];
    for (const length of lengths) {
      const run = new CountedRun(mirror, compile(pattern.slice(0, length)), length);
      for (const index of sample.keys()) yield* run.scan(index);
      workPerByte.push(run.counts.workPerByte);
    }
    series.push({ algorithm: id, workPerByte });
  }
  return { textBytes: sample.reduce((sum, block) => sum + block.foldedBytes, 0), lengths, series };
}
