import { openSearchPanel } from "@codemirror/search";
import type { ChangeDesc, EditorState } from "@codemirror/state";
import type { Command, EditorView } from "@codemirror/view";
import type { QuestionName, Range } from "../../worker/protocol/index.js";
import { activeController, type Controller, type Cursor } from "../controller.js";
import type { Job } from "../link/job.js";
import { failure } from "../refresher.js";
import { sameSearch, type Search } from "../state/query.js";
import { searchField, setFindings } from "../state/results.js";

/** A command as it was called: the query and the cursor of that moment stay with it. */
export class Call {
  private constructor(
    readonly view: EditorView,
    private readonly owner: Controller,
    public search: Search,
    readonly cursor: Cursor,
  ) {}

  /** Null in an editor without the extension. */
  static begin(view: EditorView): Call | null {
    const owner = activeController(view);
    return owner && new Call(view, owner, view.state.field(searchField).search, owner.cursor);
  }

  /** Whether the editor still has the query that the command was called with. */
  get isCurrent(): boolean {
    return sameSearch(this.search, this.view.state.field(searchField).search);
  }

  selection(state: EditorState): Range {
    const { from, to } = this.cursor.detached ?? state.selection.main;
    return { from, to };
  }

  enqueue<Name extends QuestionName>(
    job: Job<Name>,
    how?: { essential?: boolean; first?: boolean },
  ) {
    const failed = (message: string | null) => {
      if (message !== null && this.isCurrent) {
        this.view.dispatch({ effects: setFindings.of(failure(message)) });
      }
      job.failed?.(message);
    };
    this.owner.enqueue({ ...job, failed }, this, how);
  }
}

/** With no query yet, a command opens the bar, as the stock ones do. */
export function searchCommand(run: (call: Call) => boolean): Command {
  return (view) => {
    const call = Call.begin(view);
    if (!call) return false;
    if (call.search.query.search === "") return openSearchPanel(view);
    // Returning false would pass the key on to the stock command, which runs on the main thread.
    return view.state.field(searchField).status === "error" || run(call);
  };
}

/** A range's place after some changes, or null if they touched it. */
export function survivor({ from, to }: Range, changes: ChangeDesc): Range | null {
  return changes.touchesRange(from, to)
    ? null
    : { from: changes.mapPos(from), to: changes.mapPos(to) };
}
