// What is timed of a matcher.
import { MAX_WINDOWS, type Scanner } from "../kernels/scanner.js";
import { NO_PROBE } from "../matchers/counters.js";
import type { Searcher } from "../matchers/matcher.js";
import { uncounted } from "../matchers/uncounted.js";
import type { Mirror } from "../mirror/mirror.js";
import type { AlgorithmId, Steps } from "../protocol/index.js";
import { stride } from "./count.js";
import type { Passages } from "./passages.js";
import { timeInTurns, type Precision, type Runs } from "./stopwatch.js";

/** A step of this many bytes is long enough for the look at the clock after it not to count. */
const BYTES_PER_STEP = 1 << 16;
/** With a long pattern, a skipping matcher would cross one stride in less time than reading the clock takes. */
const STRIDES_PER_STEP = 16;

/** For the race over the whole document. */
export const PRECISE: Precision = { resolvableMs: 12, timings: 4, budgetMs: 200 };
/** For the race over a sample, which must be over well within a second. */
export const ROUGH: Precision = { resolvableMs: 4, timings: 4, budgetMs: 30 };
/** For the live times, which are taken one at a time and decide no race. */
const LIVE: Precision = { resolvableMs: 12, timings: 2, budgetMs: 100 };

function* timeLive(runs: Runs): Steps<number> {
  const [ms] = yield* timeInTurns([runs], LIVE);
  return ms;
}

/** Times the runs that the counters describe, by the uncounted matchers. */
export function* timeTextbooks(
  algorithms: AlgorithmId[],
  pattern: Uint8Array,
  text: Passages,
  precision: Precision,
): Steps<number[]> {
  const contenders: Runs[] = [];
  for (const id of algorithms) {
    contenders.push(textbookRuns(uncounted(id).compile(pattern), pattern.length, text));
    yield;
  }
  return yield* timeInTurns(contenders, precision);
}

/** Fetching the text, and putting it in lower case, is not the matcher's work. */
function textbookRuns(searcher: Searcher, patternBytes: number, text: Passages): Runs {
  const perStep = Math.min(STRIDES_PER_STEP * stride(patternBytes), BYTES_PER_STEP);
  // In a short text, even stopping the clock would take longer than the scan.
  const only = text.length === 1 ? text.at(0) : null;
  const report = () => false;
  return function* (count, untimed) {
    let scanned = 0;
    for (let run = 0; run < count; run++) {
      searcher.reset?.();
      for (let index = 0, offset = 0; index < text.length; index++) {
        const { bytes, ownBytes } = only ?? untimed(() => text.at(index));
        for (let limit = 0; limit < ownBytes && offset >= 0;) {
          const taken = Math.min(perStep, ownBytes - limit);
          limit += taken;
          if (offset < limit) offset = searcher.scan(bytes, offset, limit, report, NO_PROBE);
          if ((scanned += taken) < perStep) continue;
          scanned = 0;
          yield;
        }
        offset -= ownBytes;
      }
      if (run % 4096 === 4095) yield;
    }
  };
}

export function timeBuild(build: () => Scanner, patternBytes: number): Steps<number> {
  const perStep = Math.ceil(256 / patternBytes);
  return timeLive(function* (count) {
    for (let run = 1; run <= count; run++) {
      build();
      if (run % perStep === 0) yield;
    }
  });
}

/** The code that searches. `mostWindows` is how many it may be given at once. */
export function timeScan(
  mirror: Mirror,
  scanner: Scanner,
  patternBytes: number,
  mostWindows: number,
) {
  const blocks = mirror.blocks.length;
  const windows = Math.min(mostWindows, MAX_WINDOWS);
  const perStep = Math.min(mostWindows, BYTES_PER_STEP);
  // In a short text, fetching the block would take longer than scanning it.
  const only = blocks === 1 ? mirror.stretch(0, patternBytes) : null;
  return timeLive(function* (count) {
    let scanned = 0;
    for (let run = 0; run < count; run++) {
      for (let index = 0; index < blocks; index++) {
        const { bytes, ownBytes } = only ?? mirror.stretch(index, patternBytes);
        const end = Math.min(ownBytes, bytes.length - patternBytes + 1);
        for (let from = 0; from < end; from += windows) {
          const taken = Math.min(windows, end - from);
          scanner.scan(bytes, from, taken, false);
          if ((scanned += taken) < perStep) continue;
          scanned = 0;
          yield;
        }
      }
      if (run % 4096 === 4095) yield;
    }
  });
}
