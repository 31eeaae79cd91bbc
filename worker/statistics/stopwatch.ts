// Times work that is done in steps, on a clock that is coarse and a machine that is busy.
import type { Steps } from "../protocol/index.js";

export interface Precision {
  /** Runs are repeated until they take this long together. Browsers round their clock to as much as a millisecond. */
  resolvableMs: number;
  /** How many such timings are taken. */
  timings: number;
  /** No more are taken once they add up to this. */
  budgetMs: number;
}

/** Does something `count` times. The clock stops for the work that it passes to `untimed`. */
export type Runs = (count: number, untimed: <Result>(work: () => Result) => Result) => Steps;

/** How long the runs took, without the pauses between their steps. */
function* timeRuns(runs: Runs, count: number): Steps<number> {
  let elapsed = 0;
  let started = 0;
  const steps = runs(count, (work) => {
    elapsed += performance.now() - started;
    const result = work();
    started = performance.now();
    return result;
  });
  for (; ; yield) {
    started = performance.now();
    const { done } = steps.next();
    elapsed += performance.now() - started;
    if (done) return elapsed;
  }
}

/**
 * Milliseconds for one run of each contender. They take turns, so that a busy spell does not fall on
 * one alone. Whatever else the machine does can only add to a time, so the least counts. The runs
 * that were too short to time serve as the warm-up.
 */
export function* timeInTurns(contenders: Runs[], precision: Precision): Steps<number[]> {
  const { resolvableMs, timings, budgetMs } = precision;
  const timers = contenders.map((runs) => ({ runs, count: 1, spentMs: 0, leastMs: Infinity }));
  for (let round = 0; round < timings; round++) {
    for (const timer of timers.filter(({ spentMs }) => spentMs < budgetMs)) {
      let elapsed: number;
      while ((elapsed = yield* timeRuns(timer.runs, timer.count)) < resolvableMs) {
        timer.count *= 2;
        yield;
      }
      timer.leastMs = Math.min(timer.leastMs, elapsed / timer.count);
      timer.spentMs += elapsed;
      yield;
    }
  }
  return timers.map(({ leastMs }) => leastMs);
}
