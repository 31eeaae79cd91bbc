import { nextTask } from "../timing.js";
import { RegExpTimeout, RetryOnAnotherWorker } from "./faults.js";
import { Stopwatch } from "./stopwatch.js";

/** On whose behalf a call is made, and how long it may take. */
export interface CallSettings {
  document?: number;
  silenceMs?: number;
  /** The milliseconds that a regular expression may run. It is read again at each check. */
  regexpMs?(): number;
  /** Whether another worker could take the call. */
  canMove?(): boolean;
}

interface PendingCall {
  settings: CallSettings;
  reject(error: Error): void;
  runsRegExp: boolean;
}

const TICK_MS = 50;
/** A slice takes milliseconds, so a worker that is silent for this long is gone. */
const SILENCE_MS = 5000;
/** After this long behind another editor's call, starting again on another worker is likely to be quicker. */
const BLOCKED_AFTER_MS = 250;
/** Or else an editor would move to and fro between two slow workers, and never be read. */
const SLOW_FOR_MS = 3000;

/**
 * The calls that a worker has yet to answer. It takes them in order, which gives editors fair
 * turns, and means that only the first can be to blame for a silence or a crash.
 */
export class PendingCalls {
  private calls: PendingCall[] = [];
  /** For how long the first call has been first. */
  private running = new Stopwatch(TICK_MS);
  private isWatched = false;
  private slowUntil = 0;
  private waiters: (() => void)[] = [];

  /** Without `onStall`, calls may take any time. */
  constructor(private readonly onStall?: (cause: Error, call: CallSettings) => void) {}

  get isEmpty(): boolean {
    return this.calls.length === 0;
  }

  get isBlocked(): boolean {
    return this.running.elapsedMs >= BLOCKED_AFTER_MS;
  }

  /** It is blocked or was a moment ago, and so is no place to move to. */
  get isSlow(): boolean {
    return performance.now() < this.slowUntil;
  }

  /** The first is the one that the worker is on. */
  get waiting(): CallSettings[] {
    return this.calls.map(({ settings }) => settings);
  }

  /** Resolves when a call has ended, and from time to time while the worker is blocked. */
  moved(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  /** The call is pending until its reply comes. If that fails, the caller must `end` them all. */
  wait<Result>(reply: Promise<Result>, settings: CallSettings): Promise<Result> {
    return new Promise((resolve, reject) => {
      const call: PendingCall = { settings, reject, runsRegExp: false };
      if (this.calls.push(call) === 1) this.running = new Stopwatch(TICK_MS);
      if (this.onStall && !this.isWatched) void this.watch();
      const leave = (result: Result) => {
        this.keep(this.calls.filter((other) => other !== call));
        resolve(result);
      };
      reply.then(leave, () => {});
    });
  }

  regexpStarted(): void {
    if (!this.isEmpty) this.calls[0].runsRegExp = true;
  }

  end(causeFor: (settings: CallSettings) => Error): void {
    for (const { settings, reject } of this.calls) reject(causeFor(settings));
    this.keep([]);
  }

  private keep(calls: PendingCall[]): void {
    if (calls[0] !== this.calls[0]) this.running = new Stopwatch(TICK_MS);
    this.calls = calls;
    this.wakeWaiters();
  }

  private wakeWaiters(): void {
    for (const resolve of this.waiters.splice(0)) resolve();
  }

  private async watch(): Promise<void> {
    // A frozen tab's workers are frozen with it.
    const thawed = () => this.running.skip();
    this.isWatched = true;
    document.addEventListener("resume", thawed);
    while (!this.isEmpty) {
      await new Promise((resolve) => setTimeout(resolve, TICK_MS));
      // In a tab that has long been hidden, a timer that a timer has set waits for a minute.
      await nextTask();
      if (!this.isEmpty) this.tick();
    }
    document.removeEventListener("resume", thawed);
    this.isWatched = false;
  }

  private tick(): void {
    const [first, ...rest] = this.calls;
    const { regexpMs, silenceMs = SILENCE_MS, document } = first.settings;
    this.running.look();
    const { elapsedMs } = this.running;
    if (first.runsRegExp && regexpMs) {
      if (elapsedMs >= regexpMs()) return this.onStall?.(new RegExpTimeout(), first.settings);
    } else if (elapsedMs >= silenceMs) {
      return this.onStall?.(new Error("it stopped answering"), first.settings);
    }
    // A call for no document is the worker's start, which says nothing of its speed afterwards.
    if (!this.isBlocked || document === undefined) return;
    this.slowUntil = performance.now() + SLOW_FOR_MS;
    // They keep their places, because the worker will still come to them.
    for (const { settings, reject } of rest)
      if (settings.document !== document && settings.canMove?.())
        reject(new RetryOnAnotherWorker());
    this.wakeWaiters();
  }
}
