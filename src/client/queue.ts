import type { ChangeDesc, EditorState } from "@codemirror/state";
import type { Answer, Arguments, QuestionName } from "../../worker/protocol/index.js";
import type { Search } from "../state/query.js";
import type { Refusal } from "./workers/faults.js";

/** A question for the worker, and what to do with the answer. */
export interface Job<Name extends QuestionName = QuestionName, Result = void> {
  name: Name;
  /** Called again, with the newer state, whenever an edit makes the worker start over. */
  args(state: EditorState): Arguments<Name>;
  /** `changes` lead from the text that was asked about to the present one. Nearly always none. `search` is for the present one. */
  done(answer: Answer<Name>, changes: ChangeDesc, search: Search): Result;
  /** False if `changes` have made the answer useless, so that it has to be asked again. */
  survives?(answer: Answer<Name>, changes: ChangeDesc): boolean;
  /** Is tried once if the worker lacks some of the text. It may return what to run in place of `done`. */
  early?(state: EditorState): (() => Result) | null;
  /** It goes ahead of the other jobs of its priority, as the second half of a command does. */
  isFirst?: boolean;
  /** It is not asked before this resolves, and nor are the jobs behind it. */
  after?: Promise<unknown>;
  /** Never dropped when the query changes. */
  mustFinish?: boolean;
  /** It runs a pattern that nobody asked for, so a timeout is not the search's error. */
  ignoresTimeout?: boolean;
  /** True once nobody is waiting for the answer. */
  obsolete?(): boolean;
  working?(progress: number): void;
  /** It will not be answered. With no refusal, that is because it was dropped. */
  failed?(refusal: Refusal | null): void;
}

/** Commands run in the order of their calls, then the refresh of the results, then chores. */
const PRIORITIES = ["command", "refresh", "chore"] as const;

export interface QueuedJob extends Job {
  priority: (typeof PRIORITIES)[number];
  /** What it is about. The ranges of `within` move with edits. */
  search(): Search;
  /** How often an edit has made it start over. */
  interruptions: number;
  /** How long the worker has spent on it since its query was replaced. */
  overtimeMs: number;
}

const replacesOne = (job: QueuedJob) => job.name === "replaceOne";
const markMustFinish = (job: QueuedJob) => (job.mustFinish ||= job.priority === "command");

/** An editor's jobs, and which of them is next. */
export class Queue {
  private jobs: QueuedJob[] = [];
  private waiters: (() => void)[] = [];

  get next(): QueuedJob | undefined {
    return PRIORITIES.map((wanted) => this.jobs.find(({ priority }) => priority === wanted)).find(
      Boolean,
    );
  }

  /** Whether nothing but chores is left. */
  get isIdle(): boolean {
    return this.jobs.every(({ priority }) => priority === "chore");
  }

  has(job: QueuedJob): boolean {
    return this.jobs.includes(job);
  }

  add(job: QueuedJob): void {
    const { jobs } = this;
    // Which match a replacement takes depends on every step before it.
    if (job.isFirst) {
      jobs.unshift(job);
      if (jobs.some(replacesOne)) markMustFinish(job);
    } else {
      if (replacesOne(job))
        [...jobs.slice(jobs.findLastIndex(replacesOne) + 1), job].forEach(markMustFinish);
      jobs.push(job);
    }
  }

  /** Takes out the jobs that pass the test, and returns them. */
  take(test: (job: QueuedJob) => boolean): QueuedJob[] {
    const [taken, kept]: QueuedJob[][] = [[], []];
    for (const job of this.jobs) (test(job) ? taken : kept).push(job);
    if (taken.length === 0) return taken;
    this.jobs = kept;
    this.wakeWaiters();
    return taken;
  }

  remove(job: QueuedJob): void {
    this.take((other) => other === job);
  }

  /** Lets the other kinds of chores go first. The worker holds one question of a kind at a time. */
  yieldTurn({ name, priority }: QueuedJob): void {
    if (priority !== "chore") return;
    const sameKind = this.take((job) => job.name === name);
    this.jobs.push(...sameKind);
  }

  whenIdle(waiter: () => void): void {
    this.waiters.push(waiter);
    this.wakeWaiters();
  }

  /** In a microtask, since a job that has just ended may yet add another. */
  private wakeWaiters(): void {
    if (this.waiters.length === 0) return;
    queueMicrotask(() => {
      if (!this.isIdle) return;
      for (const waiter of this.waiters.splice(0)) waiter();
    });
  }
}
