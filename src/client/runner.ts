import { searchPanelOpen } from "@codemirror/search";
import { logException, type EditorView } from "@codemirror/view";
import { checkLimit, limits, QueryError, type Reply } from "../../worker/protocol/index.js";
import { searchConfig } from "../state/config.js";
import { resultsOnly, setFindings, SLOW_MS, type Stage } from "../state/findings.js";
import { translate } from "../state/format.js";
import { sameSearch } from "../state/query.js";
import { getSearchResults, searchField } from "../state/results.js";
import { CopyKeeper } from "./copies/copy-keeper.js";
import { DocumentCopy } from "./copies/document-copy.js";
import { dispatch, whenApplied } from "./dispatch.js";
import type { Queue, QueuedJob } from "./queue.js";
import { OVERTIME_MS } from "./timing.js";
import type { Connection } from "./workers/connection.js";
import { Refusal, RegExpTimeout } from "./workers/faults.js";

const PROGRESS_INTERVAL_MS = 80;

/** Takes the queue's jobs to a worker, a slice at a time, and starts afresh when that fails. */
export class Runner {
  readonly keeper = new CopyKeeper(DocumentCopy, () => {
    const { preload, keepHighlights } = this.view.state.facet(searchConfig);
    return preload || keepHighlights || this.queue.next !== undefined;
  });
  /** A chore has a lane of its own, so that a key's message never waits for its reply. */
  private readonly busy = { urgent: false, chore: false };
  /** A load has failed, and only a job is to try it again. */
  private lacksCode = false;
  private isAdvancing = false;
  private progressDue = performance.now() + SLOW_MS;

  constructor(
    private readonly view: EditorView,
    private readonly queue: Queue,
  ) {}

  /** Advances once the caller has ended, so that all its edits and commands go together. */
  readonly wake = (): void => queueMicrotask(() => this.advance());

  /** Posts the next slice now, if its lane is free. It never dispatches before it returns. */
  advance(): void {
    if (this.isAdvancing) return;
    this.isAdvancing = true;
    // A question must be about the state that the host is about to have.
    whenApplied(this.view, () => {
      this.isAdvancing = false;
      this.startSlice();
    });
  }

  private startSlice(): void {
    this.abandon((job) => !job.mustFinish && job.obsolete?.() === true, null);
    const job = this.queue.next;
    if (job?.after) return;
    if (job?.early && !this.canAskNow(job)) return this.tryEarly(job);
    const lane = job?.priority === "chore" ? "chore" : "urgent";
    if (this.busy.urgent || this.busy[lane] || (!job && !this.shouldReadAhead())) return;
    this.busy[lane] = true;
    const slice = this.runSlice(job);
    // The copy that this slice has found or made. The other lane may replace it meanwhile.
    const { copy } = this.keeper;
    void slice
      .catch((error: unknown) => this.recover(error, job, copy))
      .then(() => {
        this.busy[lane] = false;
        this.advance();
      });
  }

  /** A search may be beginning, and only a slow one shows its progress. */
  delayProgress(): void {
    this.progressDue = performance.now() + SLOW_MS;
  }

  /** Takes jobs out of the queue unanswered. With no refusal, they are simply dropped. */
  abandon(test: (job: QueuedJob) => boolean, refusal: Refusal | null): void {
    for (const job of this.queue.take(test)) this.guarded(() => job.failed?.(refusal));
  }

  private canAskNow(job: QueuedJob): boolean {
    const { copy } = this.keeper;
    return Boolean(copy?.worker.connection && !copy.worker.isGone && copy.isReadyFor(job));
  }

  /** Waits for a microtask, since the editor may be in the middle of an update. */
  private tryEarly(job: QueuedJob): void {
    const { view, queue } = this;
    this.isAdvancing = true;
    const attempt = () => {
      this.wake();
      this.isAdvancing = false;
      if (queue.next !== job || (!job.mustFinish && job.obsolete?.())) return;
      const finish = view.state.doc.length <= limits.documentLength && job.early?.(view.state);
      job.early = undefined;
      if (!finish) return;
      queue.remove(job);
      this.guarded(finish);
    };
    queueMicrotask(() => whenApplied(view, attempt));
  }

  /** Whether to send the document though nothing is asked. */
  private shouldReadAhead(): boolean {
    const { copy, isWanted } = this.keeper;
    const { state } = this.view;
    const isExpected = isWanted && (searchPanelOpen(state) || state.facet(searchConfig).preload);
    const isAble = !this.lacksCode && state.doc.length <= limits.documentLength;
    return isExpected && isAble && (!copy || copy.worker.isGone || !copy.backlog.empty);
  }

  private async runSlice(job: QueuedJob | undefined): Promise<void> {
    const { state } = this.view;
    checkLimit("The document", state.doc.length, limits.documentLength, "characters");
    const copy = this.keeper.obtain(state);
    const { connection, started } = copy.worker;
    if (job && copy.needsParsing(job, state)) {
      const share = await copy.parse(this.view);
      return this.report(job, "parsing", share);
    }
    if (!connection) return void (await started);
    connection.ended.addEventListener("abort", this.wake, { signal: copy.closed });
    if (job && copy.isReadyFor(job))
      return copy.waitForOthers(connection, job) ?? this.ask(job, copy, connection);
    await copy.load(connection, state, job);
    if (job) this.report(job, "reading", copy.backlog.progress);
  }

  private async ask(job: QueuedJob, copy: DocumentCopy, connection: Connection): Promise<void> {
    const { view } = this;
    const started = performance.now();
    const regexpMs = () =>
      this.isUnwanted(job) || copy.closed.aborted
        ? OVERTIME_MS
        : view.state.facet(searchConfig).regexpTimeout;
    const reply = await copy.ask(connection, job, view.state, regexpMs);
    // Edits since the question may have turned code into a comment, and a replacement must know.
    const mustCatchUp = () => job.mustFinish && copy.keepsSnapshot(job) && this.queue.has(job);
    if (reply.status === "answered")
      while (mustCatchUp() && copy.needsParsing(job, view.state)) await copy.parse(view);
    await new Promise<void>((resolve) =>
      whenApplied(view, () => resolve(this.deliver(job, copy, reply, started)), {
        dropped: resolve,
      }),
    );
  }

  private deliver(job: QueuedJob, copy: DocumentCopy, reply: Reply, started: number): void {
    const { queue } = this;
    if (!queue.has(job) || copy.closed.aborted) return;
    if (reply.status === "refused")
      return this.abandon(
        (other) => other === job,
        new Refusal(translate(this.view.state, reply.phrase)),
      );
    if (reply.status === "answered") {
      [this.keeper.failures, this.lacksCode] = [0, false];
      const since = copy.changesSince(job, this.view.state);
      if (!since) return;
      if (job.survives?.(reply.answer, since) === false) return void (job.interruptions = 0);
      queue.remove(job);
      return this.guarded(() =>
        job.done(reply.answer, since, copy.searchFor(job, this.view.state)),
      );
    }
    if (this.isUnwanted(job)) job.overtimeMs += performance.now() - started;
    if (job.overtimeMs > OVERTIME_MS) return this.abandon((other) => other === job, null);
    queue.yieldTurn(job);
    this.guarded(() => job.working?.(reply.progress));
    this.report(job, "searching", reply.progress);
  }

  private report(job: QueuedJob, stage: Stage, share: number): void {
    const make = () => {
      const isShown =
        this.queue.has(job) &&
        this.isCurrent(job) &&
        getSearchResults(this.view.state).status === "searching";
      if (!isShown || performance.now() < this.progressDue) return null;
      this.progressDue = performance.now() + PROGRESS_INTERVAL_MS;
      return resultsOnly(setFindings.of({ progress: { stage, share } }));
    };
    this.guarded(() => dispatch(this.view, make));
  }

  private isCurrent(job: QueuedJob): boolean {
    return sameSearch(job.search(), this.view.state.field(searchField).search);
  }

  private isUnwanted(job: QueuedJob): boolean {
    return !this.queue.has(job) || (!job.mustFinish && !this.isCurrent(job));
  }

  private recover(error: unknown, job: QueuedJob | undefined, copy: DocumentCopy | null): void {
    // The other lane has dealt with it.
    if (copy?.closed.aborted && !(error instanceof QueryError)) return;
    const refusal = this.keeper.recover(error, this.view.state);
    if (!refusal) return;
    // Every job needs that code, whatever its query.
    if (refusal.lacksCode) {
      this.lacksCode = true;
      return this.abandon(() => true, refusal);
    }
    if (!job || !this.queue.has(job)) return;
    if (error instanceof RegExpTimeout && (this.isUnwanted(job) || job.ignoresTimeout))
      return this.abandon((other) => other === job, null);
    // The other jobs for the same search would only fail the same way, each after as long a wait.
    const search = job.search();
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
