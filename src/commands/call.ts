import type { EditorState, Transaction } from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import type { Direction, QuestionName, Range } from "../../worker/protocol/index.js";
import { clientOf, type Client } from "../client/client.js";
import { dispatch } from "../client/dispatch.js";
import type { Job } from "../client/queue.js";
import type { Refusal } from "../client/workers/faults.js";
import { failure } from "../state/findings.js";
import { followSearch, sameSearch, type Asked, type Search } from "../state/query.js";
import { searchField } from "../state/results.js";
import { CursorKeeper, type Cursor, type Cursors } from "./cursors.js";
import type { ReplaceCounts } from "./replacing/report.js";

/** How a command ended in one editor. */
export type Outcome =
  | { kind: "done" }
  /** It failed, or never ran. */
  | { kind: "dropped" }
  /** A step found no match before the editor's end, and did not go round. */
  | { kind: "reachedEnd"; direction: Direction; incremental: boolean }
  | { kind: "replacedAll"; counts: ReplaceCounts };

export const DONE: Outcome = { kind: "done" };
export const DROPPED: Outcome = { kind: "dropped" };

/** A command's work in one editor. Null if it does not apply there. */
export type CommandBody = (call: Call) => Promise<Outcome> | null;

/** How a command's job ends: with an outcome, or with another job that has one. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most jobs are simply done
export type Ending = Outcome | Promise<Outcome> | void;

/** What a group had when its command was called. The editor may be behind or ahead of that. */
export interface GroupContext {
  asked: Asked;
  search: Search;
  cursor: Cursor;
  /** Has the host show the editor. Undefined if there is nothing to wait for. */
  reveal(): Promise<unknown> | undefined;
}

/** Keeps the calls that have yet to end in step with the text and the selection. */
class OpenCalls {
  readonly keeper = new CursorKeeper();
  readonly byJob = new Map<Pick<Job, "name">, Call>();

  update({ view, transactions }: ViewUpdate): void {
    const calls = [...new Set(this.byJob.values())];
    const inUse = calls.flatMap(({ ownCursors }) => ownCursors ?? []);
    for (const tr of transactions) {
      this.keeper.follow(view, tr, inUse, view);
      if (!tr.docChanged) continue;
      for (const call of calls) {
        call.search = followSearch(call.search, tr);
        call.onEdit?.(tr);
      }
    }
  }
}

export const openCalls = ViewPlugin.fromClass(OpenCalls);

/** A command as it was called: the query and the cursor of that moment stay with it. */
export class Call {
  search: Search;
  readonly cursor: Cursor;
  /** Null in a group, which keeps the cursors for all its editors. */
  readonly ownCursors: Cursors | null;
  /** Hears of the edits that are made while it is open. */
  onEdit?: (tr: Transaction) => void;

  private constructor(
    readonly view: EditorView,
    private readonly client: Client,
    private readonly open: OpenCalls,
    readonly group?: GroupContext,
  ) {
    this.search = group?.search ?? view.state.field(searchField).search;
    this.ownCursors = group ? null : open.keeper.current;
    this.cursor = group?.cursor ?? open.keeper.current.in(view);
  }

  /** Null in an editor without the extension. */
  static begin(view: EditorView, group?: GroupContext): Call | null {
    const [client, open] = [clientOf(view), view.plugin(openCalls)];
    return client && open && new Call(view, client, open, group);
  }

  /** Whether the editor still has the query that the command was called with. */
  get isCurrent(): boolean {
    const present = this.view.state.field(searchField, false);
    return present !== undefined && sameSearch(this.search, present.search);
  }

  selection(state: EditorState): Range {
    const { from, to } = this.cursor.detached ?? state.selection.main;
    return { from, to };
  }

  /** Whether the editor has been destroyed, given a new state, or lost the extension. */
  get isOrphaned(): boolean {
    return this.client.destroyed;
  }

  /** Queues the job at once. It never rejects: a failure goes to the job and to the bar. */
  enqueue<Name extends QuestionName>(job: Job<Name, Ending>): Promise<Outcome> {
    const { view, client } = this;
    const { byJob } = this.open;
    // A listener may have given the editor a new state during the command's first half.
    if (client.destroyed) return Promise.resolve(DROPPED);
    return new Promise((resolve) => {
      const end = () => {
        byJob.delete(job);
        resolve(DROPPED);
      };
      const finish = (last: () => Ending) => {
        // It stays open meanwhile, since it may edit the text and then go on.
        try {
          resolve(last() ?? DONE);
        } finally {
          end();
        }
      };
      const done: Job<Name>["done"] = (...answer) => finish(() => job.done(...answer));
      const early = (state: EditorState) => {
        const last = job.early?.(state);
        return last ? () => finish(last) : null;
      };
      const failed = (refusal: Refusal | null) => {
        end();
        job.failed?.(refusal);
        if (refusal) dispatch(view, () => this.isCurrent && failure(refusal));
      };
      byJob.set(job, this);
      client.command({ ...job, done, early: job.early && early, failed }, () => this.search);
    });
  }
}
