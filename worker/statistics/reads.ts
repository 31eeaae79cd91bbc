// Which characters a matcher reads, and how often.
import { matcherById } from "../matchers/index.js";
import type { Block } from "../mirror/block.js";
import type { AlgorithmId, Query, Range, ReadRun, Steps } from "../protocol/index.js";
import type { Stretch } from "../text/stretch.js";
import { CountedRun } from "./count.js";
import { patternOf, type Subject } from "./subject.js";

type Entries = Partial<Record<AlgorithmId, number[]>>;

/**
 * Where a window stands depends on every shift since the document's start. So the offset at which
 * each matcher enters each block is kept, for as long as the text and the query stay the same.
 */
const landmarks = new WeakMap<Block[], { query: Query; entries: Entries }>();

function entriesFor({ mirror, query }: Subject, algorithm: AlgorithmId): number[] {
  let known = landmarks.get(mirror.blocks);
  if (known?.query !== query) landmarks.set(mirror.blocks, (known = { query, entries: {} }));
  return (known.entries[algorithm] ??= [0]);
}

function collect(runs: ReadRun[], stretch: Stretch, counts: Uint8ClampedArray, range: Range): void {
  for (let edge = stretch.offsetOf(range.from), next; edge < stretch.ownBytes; edge = next) {
    const from = stretch.position(edge);
    if (from >= range.to) return;
    next = stretch.nextEdge(edge);
    const reads = counts.subarray(edge, next).reduce((most, count) => Math.max(most, count));
    if (reads === 0) continue;
    const [last, to] = [runs.at(-1), stretch.endPosition(next)];
    if (last?.to === from && last.reads === reads) last.to = to;
    else if (from >= (last?.to ?? 0)) runs.push({ from, to, reads });
  }
}

export function* readsIn(
  subject: Subject,
  { algorithm, ranges }: { algorithm: AlgorithmId; ranges: readonly Range[] },
): Steps<ReadRun[]> {
  const { mirror } = subject;
  const pattern = patternOf(subject);
  const searcher = matcherById(algorithm).compile(pattern);
  const runs: ReadRun[] = [];
  if (ranges.length === 0 || mirror.length === 0) return runs;
  // A window reaches no further than the pattern is long, and a matcher with none remembers no more.
  let first = mirror.blockAt(ranges[0].from);
  for (let lead = 0; first > 0 && lead <= pattern.length;)
    lead += mirror.blocks[--first].foldedBytes;
  const entries = entriesFor(subject, algorithm);
  const hasWindow = !searcher.reset;
  if (hasWindow) first = Math.min(first, entries.length - 1);
  const run = new CountedRun(searcher, pattern.length, hasWindow ? entries[first] : 0);
  for (let index = first; index <= mirror.blockAt(ranges[ranges.length - 1].to); index++) {
    const stretch = mirror.lowerCaseStretch(index, pattern.length);
    yield* run.scan(stretch);
    if (hasWindow) entries[index + 1] = run.offset;
    for (const range of ranges) {
      if (range.from < stretch.to && range.to > stretch.from)
        collect(runs, stretch, run.reads, range);
    }
  }
  return runs;
}
