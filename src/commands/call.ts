import { openSearchPanel } from "@codemirror/search";
import type { EditorState, SelectionRange, Transaction } from "@codemirror/state";
import { ViewPlugin, type Command, type EditorView, type ViewUpdate } from "@codemirror/view";
import type { Direction, QuestionName, Range } from "../../worker/protocol/index.js";
import {
  clientOf,
  commandInTurn,
  inTurn,
  send,
  type Client,
  type CommandSettings,
} from "../client/client.js";
import type { Job } from "../client/job.js";
import { isCodeMissing, type LoadError } from "../client/loader.js";
import { failure, resultsOnly, setFindings } from "../state/findings.js";
import { mapWithin } from "../state/options.js";
import { interrupts } from "../state/origin.js";
import { sameSearch, type Asked, type Search } from "../state/query.js";
import { getSearchResults, searchField } from "../state/results.js";
import type { Coordinator } from "../groups/coordinator.js";
import { groupOf } from "../groups/link.js";
import type { Tally } from "./replacing/report.js";

/**
 * Where queued commands start from. That is the editor's selection, until someone else sets it:
 * the commands called before then go on from `detached`, and leave the new selection alone.
 */
export interface Cursor {
  detached: SelectionRange | null;
  /** The group takes it through edits, since it also waits between calls. */
  inGroup?: boolean;
}

/** Keeps the calls that have yet to end in step with the text and the selection. */
class OpenCalls {
  cursor: Cursor = { detached: null };
  readonly byJob = new Map<Job, Call>();

  update({ transactions }: ViewUpdate): void {
    const calls = new Set(this.byJob.values());
    for (const tr of calls.size > 0 ? transactions : []) {
      if (interrupts(tr)) {
        this.cursor.detached = tr.startState.selection.main;
        this.cursor = { detached: null };
      }
      if (!tr.docChanged) continue;
      for (const cursor of new Set(Array.from(calls, (call) => call.cursor)))
        if (!cursor.inGroup) cursor.detached &&= cursor.detached.map(tr.changes);
      for (const call of calls) {
        call.search = { ...call.search, query: mapWithin(call.search.query, tr.changes) };
        call.onEdit?.(tr);
      }
    }
  }
}

export const openCalls = ViewPlugin.fromClass(OpenCalls);

/** A command as it was called: the query and the cursor of that moment stay with it. */
export class Call {
  search: Search;
  /** In a group: what it was called with, which the editor may no longer have. */
  asked?: Asked;
  /** In a group: takes over from a step that would go round, or finds nothing. */
  atEnd?: (direction: Direction, incremental: boolean) => void;
  /** In a group: reports on replace all in its stead. */
  onReplaced?: (tally: Tally) => void;
  /** Hears of the edits that are made while it is open. */
  onEdit?: (tr: Transaction) => void;
  cursor: Cursor;

  private constructor(
    readonly view: EditorView,
    private readonly client: Client,
    private readonly open: OpenCalls,
  ) {
    this.search = view.state.field(searchField).search;
    this.cursor = open.cursor;
  }

  /** Null in an editor without the extension. */
  static begin(view: EditorView): Call | null {
    const [client, open] = [clientOf(view), view.plugin(openCalls)];
    return client && open && new Call(view, client, open);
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

  enqueue<Name extends QuestionName>(job: Job<Name>, settings?: CommandSettings): void {
    const { view, client } = this;
    // A listener may have given the editor a new state during the command's first half.
    if (client.destroyed) return;
    const { byJob } = this.open;
    const done: typeof job.done = (answer, since) => {
      // It stays open meanwhile, since it may edit the text and then go on.
      try {
        job.done(answer, since);
      } finally {
        byJob.delete(job);
      }
    };
    const failed = (message: string | null) => {
      byJob.delete(job);
      job.failed?.(message);
      if (message !== null) inTurn(view, () => this.isCurrent && view.dispatch(failure(message)));
    };
    byJob.set(job, this);
    client.command({ ...job, done, failed }, () => this.search, settings);
  }
}

function forgetError(view: EditorView): void {
  if (getSearchResults(view.state).status === "error")
    view.dispatch(resultsOnly(setFindings.of({ status: "searching", error: null })));
}

/** With no query yet, a command opens the bar, as the stock ones do. */
export function searchCommand(
  run: (call: Call) => boolean,
  inGroup: keyof Pick<Coordinator, "run" | "runHere" | "replaceNext" | "replaceAll"> = "run",
): Command {
  return (view) => {
    // Returning false would pass the key on to the stock command, which runs on the main thread.
    let handled = true;
    if (isCodeMissing()) commandInTurn(view, () => forgetError(view));
    commandInTurn(view, () => {
      const call = Call.begin(view);
      const group = groupOf(view.state);
      if (!call) return void (handled = false);
      const failed = (error: LoadError) => send(view, () => failure(error.messageIn(view.state)));
      if (group) group.use((coordinator) => coordinator[inGroup](view, run), failed);
      else if (call.search.query.search === "") openSearchPanel(view);
      else if (view.state.field(searchField).status !== "error") handled = run(call);
    });
    return handled;
  };
}
