import { Displaced, Runaway } from "./faults.js";

/** On whose behalf a call is made, and how long it may take. */
export interface CallSettings {
  document?: number;
  silenceMs?: number;
  /** The milliseconds that a regular expression may run. It may change its mind. */
  regexpMs?(): number;
  /** Whether another worker could take the call. */
  canMove?(): boolean;
}

interface Call {
  settings: CallSettings;
  reject(error: Error): void;
  /** For how long it has been first in line. */
  runningMs: number;
  runsRegExp: boolean;
}

/** Time is counted in ticks, so that a busy page or a sleeping laptop is not taken for a stall. */
const TICK_MS = 50;
/** A slice takes milliseconds, so a worker that is silent for this long is gone. */
const SILENCE_MS = 5000;
/** After this long behind another editor's call, starting afresh elsewhere is the better bet. */
const HOLD_UP_MS = 250;
/** Or else an editor would move to and fro between two slow workers, and never be read. */
const SLOW_FOR_MS = 3000;

/**
 * The calls that a worker has yet to answer. It takes them in order, which gives editors fair
 * turns, and means that only the first can be to blame for a silence or a crash.
 */
export class Line {
  private calls: Call[] = [];
  private watchdog: ReturnType<typeof setInterval> | undefined;
  private slowUntil = 0;
  private waiters: (() => void)[] = [];

  /** Without `onStall`, calls may take any time. */
  constructor(private readonly onStall?: (cause: Error, call: CallSettings) => void) {}

  get isEmpty(): boolean {
    return this.calls.length === 0;
  }

  get isHeldUp(): boolean {
    return (this.calls.at(0)?.runningMs ?? 0) >= HOLD_UP_MS;
  }

  /** It is held up or was a moment ago, and so is no place to move to. */
  get isSlow(): boolean {
    return performance.now() < this.slowUntil;
  }

  /** The first is the one that the worker is on. */
  get waiting(): CallSettings[] {
    return this.calls.map(({ settings }) => settings);
  }

  /** Resolves when a call has left the line, and from time to time while it is held up. */
  moved(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  /** Stands in line until the reply comes. If it fails, the line must be ended. */
  wait<Result>(reply: Promise<Result>, settings: CallSettings): Promise<Result> {
    return new Promise((resolve, reject) => {
      const call: Call = { settings, reject, runningMs: 0, runsRegExp: false };
      this.calls.push(call);
      if (this.onStall) this.watchdog ??= setInterval(() => this.tick(), TICK_MS);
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

  private keep(calls: Call[]): void {
    this.calls = calls;
    this.tellWaiters();
    if (!this.isEmpty) return;
    clearInterval(this.watchdog);
    this.watchdog = undefined;
  }

  private tellWaiters(): void {
    for (const resolve of this.waiters.splice(0)) resolve();
  }

  private tick(): void {
    const [first, ...rest] = this.calls;
    const { regexpMs, silenceMs = SILENCE_MS, document } = first.settings;
    first.runningMs += TICK_MS;
    if (first.runsRegExp && regexpMs) {
      if (first.runningMs >= regexpMs()) return this.onStall?.(new Runaway(), first.settings);
    } else if (first.runningMs >= silenceMs) {
      return this.onStall?.(new Error("it stopped answering"), first.settings);
    }
    if (!this.isHeldUp) return;
    this.slowUntil = performance.now() + SLOW_FOR_MS;
    // They keep their places, because the worker will still come to them.
    for (const { settings, reject } of rest)
      if (settings.document !== document && settings.canMove?.()) reject(new Displaced());
    this.tellWaiters();
  }
}
