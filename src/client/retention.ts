import { searchPanelOpen } from "@codemirror/search";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { searchConfig } from "../state/config.js";
import { whenIdle } from "./idle.js";
import type { Queue } from "./queue.js";
import type { Runner } from "./runner.js";

/** After this long without a search, memory matters more than a quick next one. */
export const UNUSED_MS = 3 * 60_000;

/** Decides when the worker holds the document though no task needs it. */
export class Retention {
  private preloading = false;
  /** Runs while the document has been searched lately. */
  private timer: ReturnType<typeof setTimeout> | undefined;
  private due = 0;
  private readonly cancelPreload: (() => void) | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly queue: Queue,
    private readonly runner: Runner,
  ) {
    if (searchPanelOpen(view.state)) this.renew();
    if (!view.state.facet(searchConfig).preload) return;
    this.cancelPreload = whenIdle(() => {
      this.preloading = true;
      this.renew();
      runner.wake();
    });
  }

  /** The document is being searched, or is about to be. */
  renew(): void {
    // Setting the timer anew would take a millisecond of each key in a group of 200.
    this.due = performance.now() + UNUSED_MS;
    if (this.timer === undefined) this.expireIn(UNUSED_MS);
    this.decide();
  }

  update({ startState, state }: ViewUpdate): void {
    if (searchPanelOpen(state) && !searchPanelOpen(startState)) this.renew();
    else this.decide();
  }

  destroy(): void {
    this.cancelPreload?.();
    clearTimeout(this.timer);
    this.runner.readsAhead = false;
    this.runner.release();
  }

  private decide(): void {
    const isInUse = this.timer !== undefined && searchPanelOpen(this.view.state);
    this.runner.readsAhead = this.preloading || isInUse;
  }

  private expireIn(delay: number): void {
    this.timer = setTimeout(() => this.expire(), delay);
    // In a host's tests under Node, the timer must not keep the process alive.
    this.timer.unref?.();
  }

  private expire(): void {
    const { preload, keepHighlights } = this.view.state.facet(searchConfig);
    const left =
      preload || keepHighlights || this.queue.next ? UNUSED_MS : this.due - performance.now();
    if (left > 0) return this.expireIn(left);
    this.timer = undefined;
    this.preloading = false;
    this.decide();
    this.runner.release();
  }
}
