import { searchPanelOpen } from "@codemirror/search";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import type { QuestionName } from "../../worker/protocol/index.js";
import { searchConfig } from "../state/config.js";
import type { SearchResults } from "../state/findings.js";
import type { Search } from "../state/query.js";
import { getSearchResults, searchField } from "../state/results.js";
import { whenApplied } from "./dispatch.js";
import { Queue, type Job, type QueuedJob } from "./queue.js";
import { Runner } from "./runner.js";
import type { LineAndColumn } from "./syntax/syntax-ranges.js";
import { whenIdle } from "./timing.js";

/** An editor's one way to the worker. It takes jobs, and knows nothing of who gives them. */
export class Client {
  destroyed = false;
  private readonly queue = new Queue();
  private readonly runner: Runner;
  private readonly cancelPreload: (() => void) | undefined;
  private readonly presentSearch = () => this.view.state.field(searchField).search;

  constructor(private readonly view: EditorView) {
    this.runner = new Runner(view, this.queue);
    if (searchPanelOpen(view.state)) this.expectUse();
    if (view.state.facet(searchConfig).preload)
      this.cancelPreload = whenIdle(() => this.expectUse());
  }

  get onMainThread(): boolean {
    return this.runner.keeper.copy?.worker.connection?.onMainThread ?? false;
  }

  /** Whether nothing but chores is waiting. */
  get isIdle(): boolean {
    return this.queue.isIdle;
  }

  /** With `syntax`: where the text starts that is of no kind. */
  get parserStoppedAt(): LineAndColumn | null {
    return this.runner.keeper.copy?.syntax?.stoppedAt(this.view.state) ?? null;
  }

  /** Asks after the commands before it, about the search that it was called with. */
  command<Name extends QuestionName>(job: Job<Name>, search: () => Search): void {
    this.add(job, "command", search);
  }

  /** Asks when no command is waiting. The function returned drops it. */
  refresh(job: Job<"view">): () => void {
    return this.add(job, "refresh");
  }

  /** Asks when nothing else is waiting. A new query drops it, as does the function returned. */
  chore<Name extends QuestionName>(job: Job<Name>): () => void {
    return this.add(job, "chore");
  }

  /** Does not wait for the editor's update to end, so that the worker searches while it draws. */
  postNow(): void {
    this.runner.advance();
  }

  settled(): Promise<SearchResults> {
    const ended: SearchResults = { status: "idle", count: 0, current: null, error: null };
    const { queue, view } = this;
    return new Promise((resolve) => {
      const end = () => resolve(ended);
      // A transaction that was on its way may bring new work.
      const check = () => {
        if (this.destroyed) end();
        else if (queue.isIdle) resolve(getSearchResults(view.state));
        else wait();
      };
      const wait = () => queue.whenIdle(() => whenApplied(view, check, { dropped: end }));
      wait();
    });
  }

  update(update: ViewUpdate): void {
    if (update.transactions.length === 0) return;
    if (update.docChanged) this.runner.keeper.copy?.edited(update.changes);
    if (this.presentSearch() !== update.startState.field(searchField).search)
      this.runner.abandon(({ priority }) => priority === "chore", null);
    if (update.startState.field(searchField).status !== "searching") this.runner.delayProgress();
    if (searchPanelOpen(update.state) && !searchPanelOpen(update.startState)) this.expectUse();
    this.runner.wake();
  }

  destroy(): void {
    this.destroyed = true;
    this.cancelPreload?.();
    this.runner.abandon(() => true, null);
    this.runner.keeper.expire();
  }

  /** The document is being searched, or is about to be. */
  private expectUse(): void {
    this.runner.keeper.renew();
    this.runner.wake();
  }

  private add(job: Job, priority: QueuedJob["priority"], search = this.presentSearch): () => void {
    const queued = { ...job, priority, search, interruptions: 0, overtimeMs: 0 };
    this.queue.add(queued);
    void job.after?.then(() => {
      queued.after = undefined;
      this.runner.wake();
    });
    this.expectUse();
    return () => this.queue.remove(queued);
  }
}

export const client = ViewPlugin.fromClass(Client);

/** Null without the extension, and once the editor has been destroyed. */
export function clientOf(view: EditorView): Client | null {
  const found = view.plugin(client);
  return found?.destroyed === false ? found : null;
}
