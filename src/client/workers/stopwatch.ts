/**
 * How long a worker has surely had for a call, as far as a page can tell by looking now and then.
 * One long gap between looks proves nothing: the machine may have slept, or the page been too busy
 * to read a reply. Gaps that stay long are those of throttled timers, and the worker has run on.
 * So a gap counts for no more than the one before it.
 */
export class Stopwatch {
  elapsedMs = 0;
  private lookedAt = performance.now();
  private lastGapMs = 0;

  constructor(private readonly usualGapMs: number) {}

  look(): void {
    const now = performance.now();
    const gapMs = now - this.lookedAt;
    this.elapsedMs += Math.min(gapMs, Math.max(this.lastGapMs, this.usualGapMs));
    this.lookedAt = now;
    this.lastGapMs = gapMs;
  }

  /** Leaves out the time since the last look. */
  skip(): void {
    this.lookedAt = performance.now();
  }
}
