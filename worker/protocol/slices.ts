/** Work that yields wherever it may be put aside. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** Runs the steps until they end or are to pause. */
export function runUntil<Result>(steps: Steps<Result>, mustPause: () => boolean) {
  for (;;) {
    const step = steps.next();
    if (step.done || mustPause()) return step;
  }
}

export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
