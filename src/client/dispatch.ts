// The one place that dispatches. A host's `dispatchTransactions` may apply a transaction a moment
// later. Until it has, any other would start from the same state, and be refused.
import { setSearchQuery } from "@codemirror/search";
import type { EditorState, Transaction, TransactionSpec } from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { setSearchOptions } from "../state/options.js";
import { byCommand, isByPerson } from "../state/origin.js";
import { TYPING_PAUSE_MS } from "./timing.js";

type Action = () => unknown;

interface DispatchSettings {
  /** A command waits for no pause in typing: the keys after it may be meant for the bar. */
  isCommand?: boolean;
  /** Is called instead of the action if the editor's state ends first. */
  dropped?: () => void;
}

/** A transaction that has not been applied after this long is taken to have been dropped. */
const TIMEOUT_MS = 1000;

/** By state: the latest transaction that was dispatched from it, by anyone. */
const lastDispatched = new WeakMap<EditorState, { time: number; setsSearch: boolean }>();
/** By their elements, which no framework wraps. */
const watchedViews = new WeakMap<HTMLElement, EditorView>();

/**
 * The editor itself, for one that a host has passed in. Vue hands out a proxy of a view that is in
 * a `ref()`, and `plugin()` on that finds nothing, then or ever after.
 */
export const unwrapped = (view: EditorView) => watchedViews.get(view.dom) ?? view;

/** CodeMirror has no hook for dispatch, so wrap `view.dispatch`. */
function watchDispatches(view: EditorView): void {
  if (watchedViews.has(view.dom)) return;
  watchedViews.set(view.dom, view);
  const original = view.dispatch;
  view.dispatch = (...input: (TransactionSpec | readonly Transaction[] | undefined)[]) => {
    const setsSearch = input
      .flat()
      .flatMap((spec) => spec?.effects ?? [])
      .some((effect) => effect.is(setSearchQuery) || effect.is(setSearchOptions));
    lastDispatched.set(view.state, { time: performance.now(), setsSearch });
    Reflect.apply(original, view, input);
  };
}

/** Editors whose text has changed since our last transaction. */
const justEdited = new WeakSet<EditorView>();

/**
 * CodeMirror keeps the same lines in view through an edit, but only if it measures before the next
 * transaction. Reading the layout makes it do so now.
 */
function keepScrollAnchor(view: EditorView): void {
  if (justEdited.delete(view) && view.inView && view.dom.offsetHeight > 0)
    view.lineBlockAtHeight(0);
}

/** Runs actions in order, and never while the host has a transaction to apply. Most hosts make nothing wait. */
class DispatchQueue {
  private isDestroyed = false;
  private readonly waiting: (DispatchSettings & { action: Action })[] = [];
  /** Whether the host delayed the last transaction of ours. */
  private hostDelays = false;
  private lastKeyTime = -Infinity;
  /** How things stood when the running action began, and how many others were waiting for it. */
  private running: { state: EditorState; dispatched: unknown; behind: number } | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly view: EditorView) {
    watchDispatches(view);
  }

  add(action: Action, settings: DispatchSettings): void {
    if (this.isDestroyed) return void action();
    this.checkWhetherHostDelays();
    // An action's own dispatches go ahead of those that wait for it.
    const isNext = this.running !== null || this.waiting.length === 0;
    if (isNext && this.delayMs(this.running !== null || settings.isCommand) <= 0)
      return this.run(action);
    const place = this.waiting.length - (this.running?.behind ?? 0);
    this.waiting.splice(place, 0, { action, ...settings });
    this.resumeLater();
    if (settings.isCommand) this.resumeSoon();
  }

  update({ view, transactions, docChanged }: ViewUpdate): void {
    if (docChanged) justEdited.add(view);
    if (transactions.some((tr) => isByPerson(tr) && !tr.annotation(byCommand)))
      this.lastKeyTime = performance.now();
    this.resumeSoon();
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.isDestroyed = true;
    for (const { dropped } of this.waiting.splice(0)) dropped?.();
  }

  private delayMs(isUrgent = this.waiting.some(({ isCommand }) => isCommand)): number {
    const pending = lastDispatched.get(this.view.state);
    // A host may set a query, and call a command, before it is known to delay.
    if (!this.hostDelays && !pending?.setsSearch) return 0;
    // A key that follows a transaction of ours too closely would be the one refused.
    const keyTime = this.view.hasFocus && !isUrgent ? this.lastKeyTime : -Infinity;
    const due = Math.max((pending?.time ?? -Infinity) + TIMEOUT_MS, keyTime + TYPING_PAUSE_MS);
    return due - performance.now();
  }

  private run(action: Action): void {
    const outer = this.running;
    const { state } = this.view;
    const behind = outer?.behind ?? this.waiting.length;
    this.running = { state, dispatched: lastDispatched.get(state), behind };
    try {
      action();
    } finally {
      this.checkWhetherHostDelays();
      this.running = outer;
    }
  }

  /** If the running action has dispatched, the state shows what kind of host this is. */
  private checkWhetherHostDelays(): void {
    const { running } = this;
    if (running && lastDispatched.get(running.state) !== running.dispatched)
      this.hostDelays = this.view.state === running.state;
  }

  private resumeSoon(): void {
    if (this.timer !== undefined) queueMicrotask(() => this.resume());
  }

  private resumeLater(): void {
    this.timer ??= setTimeout(() => this.resume(), this.delayMs());
  }

  private resume(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    try {
      while (this.waiting.length > 0 && this.delayMs() <= 0)
        this.run(this.waiting.splice(0, 1)[0].action);
    } finally {
      if (this.waiting.length > 0) this.resumeLater();
    }
  }
}

export const dispatchQueue = ViewPlugin.fromClass(DispatchQueue);

/** Runs an action once the host has applied the transactions before it. That is mostly at once. */
export function whenApplied(
  view: EditorView,
  action: Action,
  settings: DispatchSettings = {},
): void {
  const queue = view.plugin(dispatchQueue);
  if (queue) queue.add(action, settings);
  else action();
}

/** The same, for an action that makes a transaction, or nothing. */
export function dispatch(
  view: EditorView,
  make: () => TransactionSpec | Transaction | null | false,
  settings?: DispatchSettings,
): void {
  const action = () => {
    const made = make();
    if (!made) return;
    keepScrollAnchor(view);
    view.dispatch(made);
  };
  whenApplied(view, action, settings);
}
