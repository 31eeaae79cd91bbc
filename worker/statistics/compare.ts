import { chooseScanner } from "../kernels/choose.js";
import { matcherById, matchers } from "../matchers/index.js";
import { scannedTextOf } from "../mirror/frequencies.js";
import {
  algorithmIds,
  limits,
  type AlgorithmId,
  type Growth,
  type MatcherRun,
  type MatcherStatistics,
  type Steps,
  type TextbookRun,
  type TextbookTimes,
  type TimedScan,
} from "../protocol/index.js";
import { isContinuation } from "../text/wtf8.js";
import { CountedRun, stride } from "./count.js";
import { sampleText, wholeText, type Passages } from "./passages.js";
import { patternOf, type Subject } from "./subject.js";
import { PRECISE, ROUGH, timeBuild, timeScan, timeTextbooks } from "./time.js";

/** The part of a measurement's time that goes on counting. */
const COUNTING_SHARE = 0.7;

/** The matchers that take a pattern this long. */
function contendersFor({ length }: Uint8Array): AlgorithmId[] {
  return algorithmIds.filter((id) => id !== "automaton" || length <= limits.automatonBytes);
}

function* count(subject: Subject, algorithm: AlgorithmId, pattern: Uint8Array, text: Passages) {
  const searcher = matcherById(algorithm).compile(pattern);
  const run = new CountedRun(searcher, pattern.length);
  for (let index = 0; index < text.length; index++)
    yield* run.scan(
      text.at(index),
      (share) => (subject.progress = (COUNTING_SHARE * (index + share)) / text.length),
    );
  const { counts, shareRead, meanShift } = run;
  const figures = { algorithm, ...counts, tableBytes: searcher.tableBytes };
  return { figures, patternBytes: pattern.length, shareRead, meanShift };
}

/** Runs over a sample, scaled up to the document. */
export function* estimateMatchers(subject: Subject): Steps<TextbookRun[]> {
  const pattern = patternOf(subject);
  const sample = yield* sampleText(subject.mirror, pattern.length);
  const scale = sample.textBytes ? subject.mirror.foldedBytes / sample.textBytes : 1;
  const contenders = contendersFor(pattern);
  const counted = [];
  for (const id of contenders) counted.push(yield* count(subject, id, pattern, sample));
  const times = yield* timeTextbooks(contenders, pattern, sample, ROUGH);
  return counted.map(({ figures, ...run }, index) => ({
    ...run,
    figures: {
      algorithm: figures.algorithm,
      comparisons: Math.round(scale * figures.comparisons),
      lookups: Math.round(scale * figures.lookups),
      alignments: Math.round(scale * figures.alignments),
      workPerByte: figures.workPerByte,
      tableBytes: figures.tableBytes,
      textbookMs: scale * times[index],
    },
  }));
}

/** The exact times of the matchers that take the query, in their order. */
function* race(subject: Subject): Steps<[AlgorithmId, number][]> {
  const pattern = patternOf(subject);
  const contenders = contendersFor(pattern);
  const text = wholeText(subject.mirror, pattern.length);
  const times = yield* timeTextbooks(contenders, pattern, text, PRECISE);
  return contenders.map((id, index) => [id, times[index]]);
}

export function* raceMatchers(subject: Subject): Steps<TextbookTimes> {
  return Object.fromEntries(yield* race(subject));
}

export function* measureMatcher(subject: Subject, algorithm: AlgorithmId): Steps<MatcherRun> {
  const { mirror, kernels } = subject;
  const pattern = patternOf(subject);
  const build = () => chooseScanner(algorithm, pattern, kernels, scannedTextOf(mirror));
  const scanner = build();
  const run = yield* count(subject, algorithm, pattern, wholeText(mirror, pattern.length));
  const buildMs = yield* timeBuild(build, pattern.length);
  // A matcher with no window is linear, and would read the pattern's length again at each step.
  const windows = run.meanShift === null ? Infinity : 4 * stride(pattern.length);
  const scanMs = yield* timeScan(mirror, scanner, pattern.length, windows);
  const { path } = scanner;
  return { ...run, figures: { ...run.figures, buildMs, scanMs, runtime: path.runtime }, path };
}

/** It scans every block, as the others do, though the live search passes over many. */
export function* measureAutomatic(subject: Subject): Steps<TimedScan> {
  const { mirror, kernels } = subject;
  const pattern = patternOf(subject);
  const scanner = chooseScanner("auto", pattern, kernels, scannedTextOf(mirror));
  const scanMs = yield* timeScan(mirror, scanner, pattern.length, Infinity);
  return { path: scanner.path, scanMs };
}

export function* measureAll(subject: Subject): Steps<MatcherStatistics[]> {
  const runs: MatcherRun[] = [];
  for (const id of algorithmIds) runs.push(yield* measureMatcher(subject, id));
  const times = yield* race(subject);
  return times.map(([, textbookMs], index) => ({
    ...runs[index].figures,
    textbookMs,
    shareRead: runs[index].shareRead,
  }));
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
      const run = new CountedRun(compile(pattern.slice(0, length)), length);
      for (const index of sample.keys()) yield* run.scan(mirror.lowerCaseStretch(index, length));
      workPerByte.push(run.counts.workPerByte);
    }
    series.push({ algorithm: id, workPerByte });
  }
  return { textBytes: sample.reduce((sum, block) => sum + block.foldedBytes, 0), lengths, series };
}
