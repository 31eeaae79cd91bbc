// A host's `dispatchTransactions` may apply a transaction a moment later. Until it has, any other
// would start from the same state, and be refused.
import { setSearchQuery } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { setSearchOptions } from "../state/options.js";
import { byCommand, isByPerson } from "../state/origin.js";
import { TYPING_PAUSE_MS } from "./pause.js";

/** A transaction that has not arrived after this long is taken to have been dropped. */
const PATIENCE_MS = 1000;

/** The latest transaction that was made from each state. */
const departures = new WeakMap<EditorState, { time: number; setsSearch: boolean }>();

export const watchDepartures = EditorState.transactionExtender.of(({ startState, effects }) => {
  const setsSearch = effects.some(
    (effect) => effect.is(setSearchQuery) || effect.is(setSearchOptions),
  );
  departures.set(startState, { time: performance.now(), setsSearch });
  return null;
});

interface Turn {
  action: () => void;
  dropped?: () => void;
}

/** Runs what dispatches, in order, and never while a transaction is on its way. Most hosts make nothing wait. */
export class Turns {
  private readonly waiting: Turn[] = [];
  private hostDelays = false;
  private lastKey = -Infinity;
  /** How many commands are waiting. */
  private commands = 0;
  /** How things stood when the running action began. */
  private start: { state: EditorState; departure: unknown } | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly onFree: () => void,
  ) {}

  get isFree(): boolean {
    if (this.waiting.length === 0 && this.delay() <= 0) return true;
    this.resumeLater();
    return false;
  }

  /** The action may dispatch once. `dropped` is called instead if the editor's state ends first. */
  take(action: () => void, dropped?: () => void): void {
    this.learn();
    if (this.start ? this.delay() <= 0 : this.isFree) return this.act(action);
    this.waiting.push({ action, dropped });
    this.resumeLater();
  }

  /** A command waits for no pause in typing: the keys after it may be meant for the bar. */
  takeForCommand(action: () => void): void {
    this.commands++;
    this.take(() => {
      this.commands--;
      action();
    });
    this.resumeSoon();
  }

  update({ transactions }: ViewUpdate): void {
    if (transactions.some((tr) => isByPerson(tr) && !tr.annotation(byCommand)))
      this.lastKey = performance.now();
    this.resumeSoon();
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.hostDelays = false;
    for (const { dropped } of this.waiting.splice(0)) dropped?.();
  }

  private delay(): number {
    const departure = departures.get(this.view.state);
    // Other transactions may be a host's dry runs. This one may come before it is known to delay.
    if (!this.hostDelays && !departure?.setsSearch) return 0;
    const departed = departure?.time ?? -Infinity;
    // A key that follows a transaction of ours too closely would be the one refused.
    const typed = this.view.hasFocus && this.commands === 0 ? this.lastKey : -Infinity;
    return Math.max(departed + PATIENCE_MS, typed + TYPING_PAUSE_MS) - performance.now();
  }

  private act(action: () => void): void {
    const outer = this.start;
    const { state } = this.view;
    this.start = { state, departure: departures.get(state) };
    try {
      action();
    } finally {
      this.learn();
      this.start = outer;
    }
  }

  /** If the running action has dispatched, the state shows what kind of host this is. */
  private learn(): void {
    const { start } = this;
    if (start && departures.get(start.state) !== start.departure)
      this.hostDelays = this.view.state === start.state;
  }

  private resumeSoon(): void {
    if (this.timer !== undefined) queueMicrotask(() => this.resume());
  }

  private resumeLater(): void {
    this.timer ??= setTimeout(() => this.resume(), this.delay());
  }

  private resume(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    try {
      while (this.waiting.length > 0 && this.delay() <= 0)
        this.act(this.waiting.splice(0, 1)[0].action);
    } finally {
      if (this.isFree) this.onFree();
    }
  }
}
