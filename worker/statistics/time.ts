import { MAX_WINDOWS, type Scanner } from "../kernels/scanner.js";
import type { Mirror } from "../mirror/mirror.js";
import type { Steps } from "../protocol/index.js";

/** Browsers round their clock to as much as a millisecond. */
const RESOLVABLE_MS = 12;
const ENOUGH_MS = 40;
/** A timing this long is not repeated. */
const LONG_MS = 100;
/** A step of this many bytes is long enough for the look at the clock after it not to count. */
const BYTES_PER_STEP = 1 << 16;

/** How long the steps took, without the pauses between them. */
function* stopwatch(steps: Steps): Steps<number> {
  for (let elapsed = 0; ; yield) {
    const started = performance.now();
    const { done } = steps.next();
    elapsed += performance.now() - started;
    if (done) return elapsed;
  }
}

/**
 * Milliseconds for one run. The runs that were too short to time serve as the warm-up. Whatever else
 * the machine does can only add to a time, so the least of a few counts.
 */
function* timePerRun(runs: (count: number) => Steps): Steps<number> {
  let least = Infinity;
  for (let count = 1, spent = 0; spent < ENOUGH_MS; yield) {
    const elapsed = yield* stopwatch(runs(count));
    if (elapsed < RESOLVABLE_MS) {
      count *= 2;
      continue;
    }
    least = Math.min(least, elapsed / count);
    // One long hold-up must not end the timing before there has been a second.
    spent += elapsed < LONG_MS ? Math.min(elapsed, ENOUGH_MS / 2) : ENOUGH_MS;
  }
  return least;
}

export function timeBuild(build: () => Scanner, patternBytes: number): Steps<number> {
  const perStep = Math.ceil(256 / patternBytes);
  return timePerRun(function* (count) {
    for (let run = 1; run <= count; run++) {
      build();
      if (run % perStep === 0) yield;
    }
  });
}

/** `stride` is how many windows the scanner may be given at once. */
export function timeScan(mirror: Mirror, scanner: Scanner, patternBytes: number, stride: number) {
  const blocks = mirror.blocks.length;
  const windows = Math.min(stride, MAX_WINDOWS);
  const perStep = Math.min(stride, BYTES_PER_STEP);
  // In a short text, fetching the block would take longer than scanning it.
  const only = blocks === 1 ? mirror.stretch(0, patternBytes) : null;
  return timePerRun(function* (count) {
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
