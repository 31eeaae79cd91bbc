import { Counters } from "../matchers/counters.js";
import type { Searcher } from "../matchers/matcher.js";
import type { Mirror } from "../mirror/mirror.js";
import type { Counts, Steps } from "../protocol/index.js";

/** The most byte operations in one step, even in a matcher's worst case. */
const WORK_PER_STEP = 1 << 20;

/** How many offsets a matcher may be given at once without holding up other work. */
export function stride(patternBytes: number): number {
  return Math.ceil(WORK_PER_STEP / patternBytes);
}

/** Counts a run over the first `blocks` blocks, exactly as if their bytes were one array. */
export function* countRun(
  mirror: Mirror,
  searcher: Searcher,
  patternBytes: number,
  blocks: number,
  onProgress?: (share: number) => void,
): Steps<Counts> {
  const counters = new Counters();
  let matches = 0;
  let textBytes = 0;
  const report = () => ++matches < 0;
  for (let index = 0, offset = 0; index < blocks; index++) {
    const { bytes, ownBytes } = mirror.stretch(index, patternBytes);
    for (let limit = 0; limit < ownBytes;) {
      limit = Math.min(limit + stride(patternBytes), ownBytes);
      if (offset < limit) offset = searcher.scan(bytes, offset, limit, report, counters);
      onProgress?.((index + limit / ownBytes) / blocks);
      yield;
    }
    offset = Math.max(offset - ownBytes, 0);
    textBytes += ownBytes;
  }
  const { comparisons, lookups, alignments } = counters;
  const workPerByte = textBytes && (comparisons + lookups) / textBytes;
  return { comparisons, lookups, alignments, matches, workPerByte };
}
