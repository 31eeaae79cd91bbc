import { searchPanelOpen } from "@codemirror/search";
import { logException, type EditorView } from "@codemirror/view";
import { checkLimit, limits, QueryError, type Reply } from "../../worker/protocol/index.js";
import { searchConfig } from "../state/config.js";
import type { Stage } from "../state/findings.js";
import { translate } from "../state/format.js";
import { sameSearch } from "../state/query.js";
import { searchField } from "../state/results.js";
import { CopyKeeper } from "./copies/copy-keeper.js";
import { DocumentCopy } from "./copies/document-copy.js";
import { dispatch } from "./dispatch.js";
import type { Task } from "./job.js";
import { nextTask } from "./next-task.js";
import type { ProgressReporter } from "./progress.js";
import type { Queue } from "./queue.js";
import type { Connection } from "./workers/connection.js";
import { OVERTIME_MS, Refusal, RegExpTimeout } from "./workers/faults.js";

/** Takes the queue's tasks to a worker, a slice at a time, and starts afresh when that fails. */
export class Runner {
  readonly keeper = new CopyKeeper(DocumentCopy, () => {
    const { preload, keepHighlights } = this.view.state.facet(searchConfig);
    return preload || keepHighlights || this.queue.next !== undefined;
  });
  /** A chore has a lane of its own, so that a key's message never waits for its reply. */
  private readonly busy = { urgent: false, chore: false };
  /** A load has failed, and only a task is to try it again. */
  private lacksCode = false;
  private isAdvancing = false;

  constructor(
    private readonly view: EditorView,
    private readonly queue: Queue,
    private readonly progress: ProgressReporter,
  ) {}

  /** Advances once the caller has ended, so that all its edits and commands go together. */
  readonly wake = (): void => queueMicrotask(() => this.advance());

  /** Posts the next slice now, if its lane is free. It never dispatches before it returns. */
  advance(): void {
    if (this.isAdvancing) return;
    this.isAdvancing = true;
    // A question must be about the state that the host is about to have.
    dispatch(this.view, () => {
      this.isAdvancing = false;
      this.startSlice();
    });
  }

  private startSlice(): void {
    this.abandon((task) => !task.essential && task.job.obsolete?.() === true, null);
    const task = this.queue.next;
    if (task?.job.early && !task.hasTriedEarly && !this.canAskNow(task)) return this.tryEarly(task);
    const lane = task?.priority === "chore" ? "chore" : "urgent";
    if (this.busy.urgent || this.busy[lane] || (!task && !this.shouldReadAhead())) return;
    this.busy[lane] = true;
    const slice = this.runSlice(task);
    // The copy that this slice has found or made. The other lane may replace it meanwhile.
    const { copy } = this.keeper;
    void slice
      .catch((error: unknown) => this.recover(error, task, copy))
      .then(() => {
        this.busy[lane] = false;
        this.advance();
      });
  }

  /** Takes tasks out of the queue unanswered. With no refusal, they are simply dropped. */
  abandon(test: (task: Task) => boolean, refusal: Refusal | null): void {
    for (const { job } of this.queue.take(test)) this.guarded(() => job.failed?.(refusal));
  }

  private canAskNow(task: Task): boolean {
    const { copy } = this.keeper;
    return Boolean(copy?.worker.connection && !copy.worker.isGone && copy.isReadyFor(task));
  }

  /** Waits for a microtask, since the editor may be in the middle of an update. */
  private tryEarly(task: Task): void {
    const { view, queue } = this;
    this.isAdvancing = true;
    const attempt = () => {
      this.wake();
      this.isAdvancing = false;
      if (queue.next !== task || (!task.essential && task.job.obsolete?.())) return;
      task.hasTriedEarly = true;
      const finish = view.state.doc.length <= limits.documentLength && task.job.early?.(view.state);
      if (!finish) return;
      queue.remove(task);
      this.guarded(finish);
    };
    queueMicrotask(() => dispatch(view, attempt));
  }

  /** Whether to send the document though nothing is asked. */
  private shouldReadAhead(): boolean {
    const { copy, isWanted } = this.keeper;
    const { state } = this.view;
    const isExpected = isWanted && (searchPanelOpen(state) || state.facet(searchConfig).preload);
    const isAble = !this.lacksCode && state.doc.length <= limits.documentLength;
    return isExpected && isAble && (!copy || copy.worker.isGone || !copy.backlog.empty);
  }

  private async runSlice(task: Task | undefined): Promise<void> {
    const { state } = this.view;
    checkLimit("The document", state.doc.length, limits.documentLength, "characters");
    const copy = this.keeper.obtain(state);
    const { connection, started } = copy.worker;
    if (task && copy.needsParsing(task, state)) {
      const share = await copy.parse(this.view);
      return dispatch(this.view, () => this.report(task, "parsing", share));
    }
    if (!connection) return void (await (copy.readAhead(state, task) ? nextTask() : started));
    connection.ended.addEventListener("abort", this.wake, { signal: copy.closed });
    if (task && copy.isReadyFor(task))
      return copy.waitForOthers(connection, task) ?? this.ask(task, copy, connection);
    await copy.load(connection, state, task);
    if (task) dispatch(this.view, () => this.report(task, "reading", copy.backlog.progress));
  }

  private async ask(task: Task, copy: DocumentCopy, connection: Connection): Promise<void> {
    const { view } = this;
    const started = performance.now();
    const regexpMs = () =>
      this.isUnwanted(task) || copy.closed.aborted
        ? OVERTIME_MS
        : view.state.facet(searchConfig).regexpTimeout;
    const reply = await copy.ask(connection, task, view.state, regexpMs);
    // Edits since the question may have turned code into a comment, and a replacement must know.
    const mustCatchUp = () => task.essential && copy.keepsSnapshot(task) && this.queue.has(task);
    if (reply.status === "answered")
      while (mustCatchUp() && copy.needsParsing(task, view.state)) await copy.parse(view);
    await new Promise<void>((resolve) =>
      dispatch(view, () => resolve(this.deliver(task, copy, reply, started)), { dropped: resolve }),
    );
  }

  private deliver(task: Task, copy: DocumentCopy, reply: Reply, started: number): void {
    const { queue } = this;
    if (!queue.has(task) || copy.closed.aborted) return;
    if (reply.status === "refused")
      return this.abandon(
        (other) => other === task,
        new Refusal(translate(this.view.state, reply.phrase)),
      );
    if (reply.status === "answered") {
      [this.keeper.failures, this.lacksCode] = [0, false];
      const since = copy.changesSince(task, this.view.state);
      if (!since) return;
      if (task.job.survives?.(reply.answer, since) === false) return void (task.interruptions = 0);
      queue.remove(task);
      return this.guarded(() =>
        task.job.done(reply.answer, since, copy.searchFor(task, this.view.state)),
      );
    }
    if (this.isUnwanted(task)) task.overtimeMs += performance.now() - started;
    if (task.overtimeMs > OVERTIME_MS) return this.abandon((other) => other === task, null);
    queue.yieldTurn(task);
    this.guarded(() => task.job.working?.(reply.progress));
    dispatch(this.view, () => this.report(task, "searching", reply.progress));
  }

  private report(task: Task, stage: Stage, share: number): void {
    if (this.queue.has(task) && this.isCurrent(task))
      this.guarded(() => this.progress.report({ stage, share }));
  }

  private isCurrent(task: Task): boolean {
    return sameSearch(task.search(), this.view.state.field(searchField).search);
  }

  private isUnwanted(task: Task): boolean {
    return !this.queue.has(task) || (!task.essential && !this.isCurrent(task));
  }

  private recover(error: unknown, task: Task | undefined, copy: DocumentCopy | null): void {
    // The other lane has dealt with it.
    if (copy?.closed.aborted && !(error instanceof QueryError)) return;
    const refusal = this.keeper.recover(error, this.view.state);
    if (!refusal) return;
    // Every task needs that code, whatever its query.
    if (refusal.lacksCode) {
      this.lacksCode = true;
      return this.abandon(() => true, refusal);
    }
    if (!task || !this.queue.has(task)) return;
    if (error instanceof RegExpTimeout && (this.isUnwanted(task) || task.job.isOptional))
      return this.abandon((other) => other === task, null);
    // The other tasks for the same search would only fail the same way, each after as long a wait.
    const search = task.search();
    this.abandon((other) => sameSearch(other.search(), search), refusal);
  }

  /** A fault in a host's listener or filter is not the worker's. */
  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      logException(this.view.state, error, "Search");
    }
  }
}
