import { searchPanelOpen } from "@codemirror/search";
import type { SelectionRange } from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import type { QuestionName } from "../worker/protocol/index.js";
import { searchConfig } from "./config.js";
import { taskFor, type Job, type Task } from "./link/job.js";
import type { Link } from "./link/link.js";
import { Scheduler, type Agenda } from "./link/scheduler.js";
import { Refresher } from "./refresher.js";
import { mapWithin } from "./state/options.js";
import { byCommand } from "./state/origin.js";
import { sameSearch, type Search } from "./state/query.js";
import { getSearchResults, searchField, type SearchResults } from "./state/results.js";

/**
 * Where queued commands start from. That is the editor's selection, until someone else sets it:
 * the commands called before then go on from `detached`, and leave the new selection alone.
 */
export interface Cursor {
  detached: SelectionRange | null;
}

/** Whoever queued a command. Both parts are kept mapped through edits until the queue is empty. */
export interface Caller {
  search: Search;
  readonly cursor: Cursor;
}

/** Owns an editor's worker, and decides what it does next: commands, then the view, then chores. */
export class Controller implements Agenda {
  destroyed = false;
  cursor: Cursor = { detached: null };
  private readonly callers = new Set<Caller>();
  private commands: Task[] = [];
  private chores: Task[] = [];
  private readonly scheduler: Scheduler;
  private readonly refresher: Refresher;
  private waiters: ((results: SearchResults) => void)[] = [];
  private turn = 0;
  private preloading = false;
  private cancelPreload = () => {};

  constructor(private readonly view: EditorView) {
    this.scheduler = new Scheduler(view, this);
    this.refresher = new Refresher(view);
    if (view.state.facet(searchConfig).preload) {
      this.cancelPreload = whenIdle(() => {
        this.preloading = true;
        this.scheduler.wake();
      });
    }
    this.scheduler.wake();
  }

  get onMainThread(): boolean {
    return this.scheduler.link?.connection?.onMainThread ?? false;
  }

  /** Queues a command. With `first`, it is the second half of the one that has just finished. */
  enqueue<Name extends QuestionName>(
    job: Job<Name>,
    caller: Caller,
    { essential = false, first = false } = {},
  ): void {
    this.commands[first ? "unshift" : "push"](taskFor(job, caller.search, { essential }));
    // Which match a replacement takes depends on every step before it.
    const last = this.commands.findLastIndex((task) => task.job.name === "replaceOne");
    for (const task of this.commands.slice(0, last + 1)) task.essential = true;
    this.callers.add(caller);
    this.scheduler.wake();
  }

  /** Asks when nothing else is waiting. A new query drops it, as does the function returned. */
  chore<Name extends QuestionName>(job: Job<Name>): () => void {
    const task = taskFor(job, this.view.state.field(searchField).search, { urgent: false });
    this.chores.push(task);
    this.scheduler.wake();
    return () => this.remove(task);
  }

  settled(): Promise<SearchResults> {
    return new Promise((resolve) => {
      this.waiters.push(resolve);
      this.advanced();
    });
  }

  update(update: ViewUpdate): void {
    const { changes, startState, state } = update;
    for (const tr of update.transactions) {
      if (tr.selection && !tr.annotation(byCommand) && this.commands.length > 0) {
        this.cursor.detached = tr.startState.selection.main;
        this.cursor = { detached: null };
      }
      if (!tr.docChanged) continue;
      for (const cursor of new Set(Array.from(this.callers, (caller) => caller.cursor))) {
        cursor.detached &&= cursor.detached.map(tr.changes);
      }
    }
    if (update.docChanged) {
      this.scheduler.edited(changes);
      for (const holder of [...this.commands, ...this.callers]) {
        holder.search = { ...holder.search, query: mapWithin(holder.search.query, changes) };
      }
    }
    this.commands = this.commands.filter((task) => !task.job.obsolete?.());
    const now = state.field(searchField);
    if (now.search !== startState.field(searchField).search) {
      for (const task of this.chores.splice(0)) task.job.failed?.(null);
    }
    this.refresher.update(update);
    this.scheduler.wake();
    if (this.waiters.length > 0) queueMicrotask(() => this.advanced());
  }

  scrolled(): void {
    this.refresher.scrolled();
    this.scheduler.wake();
  }

  destroy(): void {
    this.destroyed = true;
    this.cancelPreload();
    this.scheduler.stop();
    for (const task of [...this.commands.splice(0), ...this.chores.splice(0)])
      task.job.failed?.(null);
    this.refresher.task = undefined;
    const ended: SearchResults = { status: "idle", count: 0, current: null, error: null };
    for (const resolve of this.waiters.splice(0)) resolve(ended);
  }

  next(): Task | undefined {
    const urgent = this.commands.at(0) ?? this.refresher.task;
    if (urgent) return urgent;
    // Kinds of chores take turns. The worker holds one question of each kind at a time.
    const firsts = this.chores.filter(
      (task, index) => this.chores.findIndex(({ job }) => job.name === task.job.name) === index,
    );
    return firsts.at(this.turn++ % firsts.length);
  }

  has(task: Task): boolean {
    return (
      this.refresher.task === task || this.commands.includes(task) || this.chores.includes(task)
    );
  }

  tasksFor(search: Search): Task[] {
    const tasks = [...this.commands, this.refresher.task ?? [], ...this.chores].flat();
    return tasks.filter((task) => sameSearch(task.search, search));
  }

  remove(task: Task): void {
    if (this.refresher.task === task) this.refresher.task = undefined;
    this.commands = this.commands.filter((other) => other !== task);
    this.chores = this.chores.filter((other) => other !== task);
  }

  wantsDocument(): boolean {
    return this.preloading || searchPanelOpen(this.view.state);
  }

  async waiting(
    stage: "reading" | "searching",
    share: number,
    task: Task,
    link: Link,
  ): Promise<void> {
    if (!sameSearch(task.search, this.view.state.field(searchField).search)) return;
    await this.refresher.waiting(stage, share, link, (own) => this.scheduler.patience(own));
  }

  advanced(): void {
    if (this.commands.length > 0) return;
    this.callers.clear();
    if (this.refresher.task) return;
    for (const resolve of this.waiters.splice(0)) resolve(getSearchResults(this.view.state));
  }
}

/** Returns a function that cancels the call. Safari has no `requestIdleCallback`. */
function whenIdle(action: () => void): () => void {
  if (typeof requestIdleCallback === "function") {
    const handle = requestIdleCallback(action);
    return () => cancelIdleCallback(handle);
  }
  const handle = setTimeout(action, 200);
  return () => clearTimeout(handle);
}

export const controller = ViewPlugin.fromClass(Controller, {
  eventObservers: {
    scroll() {
      this.scrolled();
    },
  },
});

/** Null without the extension, and once the editor has been destroyed. */
export function activeController(view: EditorView): Controller | null {
  const found = view.plugin(controller);
  return found?.destroyed === false ? found : null;
}
