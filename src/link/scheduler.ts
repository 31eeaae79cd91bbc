import type { ChangeSet } from "@codemirror/state";
import { logException, type EditorView } from "@codemirror/view";
import { checkLimit, limits, QueryError } from "../../worker/protocol/index.js";
import { searchConfig } from "../config.js";
import { sameSearch, type Search } from "../state/query.js";
import { searchField } from "../state/results.js";
import { messageOf } from "./connect.js";
import { Stalled } from "./connection.js";
import type { Task } from "./job.js";
import { Link, TestFailed } from "./link.js";

/** Where the scheduler gets its work, and whom it tells. */
export interface Agenda {
  /** The most urgent task. It is asked for again after every slice. */
  next(): Task | undefined;
  has(task: Task): boolean;
  /** Every task there is for this search. */
  tasksFor(search: Search): Task[];
  remove(task: Task): void;
  /** Whether the worker should have the document even though nothing is asked. */
  wantsDocument(): boolean;
  /** Called between slices of slow work for the present query. It may make one call of its own. */
  waiting(stage: "reading" | "searching", share: number, task: Task, link: Link): Promise<void>;
  /** After every slice. */
  advanced(): void;
}

/** A slice takes milliseconds, so a worker that is silent for this long is gone. */
const SILENCE_MS = 5000;
/** How long work that nobody wants any more may hold up the new query. */
const OVERTIME_MS = 200;
const MAX_FAILURES = 3;

/** Feeds the worker one slice at a time, and replaces it when it is stuck or lost. */
export class Scheduler {
  link: Link | null = null;
  private running = false;
  private stopped = false;
  private failures = 0;

  constructor(
    private readonly view: EditorView,
    private readonly agenda: Agenda,
  ) {}

  edited(changes: ChangeSet): void {
    this.link?.edited(changes);
  }

  /** Work starts in a microtask, when the editor's update is over and dispatching is safe. */
  wake(): void {
    if (this.running) return;
    this.running = true;
    queueMicrotask(() => void this.run());
  }

  stop(): void {
    this.stopped = true;
    this.dropLink();
  }

  /** How long a call on behalf of this task may take. */
  patience(task: Task): number {
    if (this.isUnwanted(task)) return OVERTIME_MS;
    return task.search.query.regexp
      ? this.view.state.facet(searchConfig).regexpTimeout
      : SILENCE_MS;
  }

  private isUnwanted(task: Task): boolean {
    if (!this.agenda.has(task)) return true;
    const current = this.view.state.field(searchField, false);
    return !task.essential && !(current && sameSearch(task.search, current.search));
  }

  private shouldLoad(): boolean {
    const tooLong = this.view.state.doc.length > limits.documentLength;
    const wanted = this.agenda.wantsDocument() && this.failures < MAX_FAILURES && !tooLong;
    return wanted && !this.link?.backlog.empty;
  }

  private async run(): Promise<void> {
    while (!this.stopped) {
      const task = this.agenda.next();
      if (!task && !this.shouldLoad()) break;
      try {
        await this.advance(task);
      } catch (error) {
        if (!this.stopped) this.recover(task, error);
      }
      if (!this.stopped) this.agenda.advanced();
    }
    this.running = false;
  }

  private async advance(task: Task | undefined): Promise<void> {
    const { state } = this.view;
    checkLimit("The document", state.doc.length, limits.documentLength, "characters");
    const { link } = this;
    if (!link) return (this.link = new Link(state)).open(state);
    if (task && (link.isPatient(task) || link.backlog.fitsOneSlice)) return this.ask(task, link);
    const { query } = (task ?? state.field(searchField)).search;
    // Whatever the query, reading text cannot run away, and is of use to the next one too.
    await link
      .load(state, query, () => SILENCE_MS)
      .catch((cause: unknown) => {
        throw new Error(messageOf(cause));
      });
    if (task) await this.agenda.waiting("reading", link.backlog.progress, task, link);
  }

  private async ask(task: Task, link: Link): Promise<void> {
    const started = performance.now();
    const reply = await link.ask(task, this.view.state, () => this.patience(task));
    if (this.stopped || !this.agenda.has(task)) return;
    if (reply.status === "refused") return this.giveUp(task, reply.message);
    if (reply.status === "answered") {
      this.failures = 0;
      if (!link.accepts(task)) return;
      this.agenda.remove(task);
      return this.guarded(() => task.job.done(reply.answer, link.backlog.changes));
    }
    if (this.isUnwanted(task)) task.overtimeMs += performance.now() - started;
    if (task.overtimeMs > OVERTIME_MS) return this.giveUp(task, null);
    this.guarded(() => task.job.working?.(reply.progress));
    await this.agenda.waiting("searching", reply.progress, task, link);
  }

  private recover(task: Task | undefined, error: unknown): void {
    const { state } = this.view;
    let message: string | null;
    if (error instanceof QueryError) {
      message = error.message;
    } else if (error instanceof TestFailed) {
      message = `${error.message}: ${messageOf(error.cause)}.`;
    } else if (error instanceof Stalled && task && this.isUnwanted(task)) {
      this.dropLink();
      message = null;
    } else if (error instanceof Stalled && task?.search.query.regexp && this.link?.hadPulse) {
      this.dropLink();
      const { regexpTimeout } = state.facet(searchConfig);
      const phrase = "The regular expression took too long, and was stopped after $ ms.";
      message = state.phrase(phrase, regexpTimeout);
    } else {
      this.dropLink();
      if (++this.failures < MAX_FAILURES) return;
      message = state.phrase("The search worker keeps failing: $.", messageOf(error));
    }
    if (!task) return;
    // The others would only fail the same way, each after as long a wait.
    for (const doomed of message === null ? [task] : this.agenda.tasksFor(task.search))
      this.giveUp(doomed, message);
  }

  private giveUp(task: Task, message: string | null): void {
    if (!this.agenda.has(task)) return;
    this.agenda.remove(task);
    this.guarded(() => task.job.failed?.(message));
  }

  /** A fault in a host's listener or filter is not the worker's. */
  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      logException(this.view.state, error, "Search");
    }
  }

  private dropLink(): void {
    this.link?.close();
    this.link = null;
  }
}
