import type { ChangeSet } from "@codemirror/state";
import { logException, type EditorView } from "@codemirror/view";
import { checkLimit, limits, QueryError, type Reply } from "../../worker/protocol/index.js";
import { searchConfig } from "../state/config.js";
import type { Stage } from "../state/findings.js";
import { translate } from "../state/format.js";
import { sameSearch } from "../state/query.js";
import { searchField } from "../state/results.js";
import { DocumentCopy } from "./copy.js";
import { dispatch } from "./dispatch.js";
import type { Task } from "./job.js";
import { LoadError } from "./loader.js";
import { nextTask } from "./next-task.js";
import type { ProgressReporter } from "./progress.js";
import type { Queue } from "./queue.js";
import { describeFault, MAX_FAILURES, OVERTIME_MS } from "./recovery.js";
import type { LineAndColumn } from "./syntax/syntax-ranges.js";
import type { Connection } from "./workers/connection.js";
import { RegExpTimeout, RetryOnAnotherWorker } from "./workers/faults.js";

/** Takes the queue's tasks to a worker, a slice at a time, and starts afresh when that fails. */
export class Runner {
  /** Whether the worker should have the document even though nothing is asked. */
  readsAhead = false;
  private copy: DocumentCopy | null = null;
  /** A chore has a lane of its own, so that a key's message never waits for its reply. */
  private readonly busy = { urgent: false, chore: false };
  /** A load has failed, and only a task is to try it again. */
  private lacksCode = false;
  private isAdvancing = false;
  private failures = 0;
  /** It has crashed a worker, or had one ended for a regexp. */
  private hasCrashedWorker = false;

  constructor(
    private readonly view: EditorView,
    private readonly queue: Queue,
    private readonly progress: ProgressReporter,
  ) {}

  get onMainThread(): boolean {
    return this.copy?.worker.connection?.onMainThread ?? false;
  }

  get parserStoppedAt(): LineAndColumn | null {
    return this.copy?.syntax?.stoppedAt(this.view.state) ?? null;
  }

  edited(changes: ChangeSet): void {
    this.copy?.edited(changes);
  }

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
    const { copy } = this;
    void slice
      .catch((error: unknown) => this.recover(error, task, copy))
      .then(() => {
        this.busy[lane] = false;
        this.advance();
      });
  }

  /** Frees the worker's copy of the document. The next task sends it again. */
  release(): void {
    this.copy?.worker.connection?.ended.removeEventListener("abort", this.wake);
    this.copy?.close();
    this.copy = null;
  }

  /** Takes tasks out of the queue unanswered. With no message, they are simply dropped. */
  abandon(test: (task: Task) => boolean, message: string | null): void {
    for (const { job } of this.queue.take(test)) this.guarded(() => job.failed?.(message));
  }

  private canAskNow(task: Task): boolean {
    const { copy } = this;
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

  private shouldReadAhead(): boolean {
    const { copy } = this;
    const isAble =
      this.failures < MAX_FAILURES &&
      !this.lacksCode &&
      this.view.state.doc.length <= limits.documentLength;
    return this.readsAhead && isAble && (!copy || copy.worker.isGone || !copy.backlog.empty);
  }

  private async runSlice(task: Task | undefined): Promise<void> {
    const { state } = this.view;
    checkLimit("The document", state.doc.length, limits.documentLength, "characters");
    const copy = (this.copy ??= new DocumentCopy(state, this.hasCrashedWorker));
    const { connection, started } = copy.worker;
    if (task && copy.needsParsing(task, state)) {
      const share = await copy.parse(this.view);
      return dispatch(this.view, () => this.report(task, "parsing", share));
    }
    if (!connection) return void (await (copy.readAhead(state, task) ? nextTask() : started));
    connection.ended.addEventListener("abort", this.wake);
    if (task && copy.isReadyFor(task))
      return copy.waitForOthers(connection, task) ?? this.ask(task, copy, connection);
    await copy.load(connection, state, task);
    if (task) dispatch(this.view, () => this.report(task, "reading", copy.backlog.progress));
  }

  private async ask(task: Task, copy: DocumentCopy, connection: Connection): Promise<void> {
    const { view } = this;
    const started = performance.now();
    const regexpMs = () =>
      this.isUnwanted(task) || copy !== this.copy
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
    if (!queue.has(task) || copy !== this.copy) return;
    if (reply.status === "refused")
      return this.abandon((other) => other === task, translate(this.view.state, reply.phrase));
    if (reply.status === "answered") {
      [this.failures, this.lacksCode] = [0, false];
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
    const message = describeFault(error, this.view.state);
    if (error instanceof QueryError) return this.refuse(task, message);
    // The other lane has dealt with it.
    if (copy !== this.copy) return;
    this.release();
    if (error instanceof RetryOnAnotherWorker) return;
    // Every task needs that code, whatever its query.
    if (error instanceof LoadError) {
      this.lacksCode = true;
      return this.abandon(() => true, message);
    }
    this.hasCrashedWorker = true;
    if (!(error instanceof RegExpTimeout)) {
      if (++this.failures >= MAX_FAILURES) this.refuse(task, message);
    } else if (task && (this.isUnwanted(task) || task.job.isOptional)) {
      this.abandon((other) => other === task, null);
    } else {
      this.refuse(task, message);
    }
  }

  /** The other tasks for the same search would only fail the same way, each after as long a wait. */
  private refuse(task: Task | undefined, message: string): void {
    if (!task || !this.queue.has(task)) return;
    const search = task.search();
    this.abandon((other) => sameSearch(other.search(), search), message);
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
