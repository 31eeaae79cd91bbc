// What undo in the bar may take back, and its place among the commands that are waiting.
import type { Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { clientOf } from "../../../client/client.js";
import { whenApplied } from "../../../client/dispatch.js";
import { Call, openCalls } from "../../../commands/call.js";
import { groupOf } from "../../../groups/group.js";
import type { HistoryDirection } from "../../../groups/history.js";
import type { ByHistory } from "../../../groups/undo.js";
import { isByPerson, undoneInQueue } from "../../../state/origin.js";

/** The replacements made from one editor's bar. In a group, the group keeps track instead. */
export class Undoable {
  private hasReplaced = false;

  constructor(private readonly view: EditorView) {}

  /** Whether there is a replacement to take back, or will be. */
  get exists(): boolean {
    const { group } = this;
    if (group) return group.isEditing || !group.replacements.isEmpty;
    return this.hasReplaced || this.lastEdit !== undefined;
  }

  readonly follow = (tr: Transaction): void => {
    if (!tr.docChanged || tr.isUserEvent("undo") || tr.isUserEvent("redo")) return;
    if (isByPerson(tr)) this.hasReplaced = tr.isUserEvent("input.replace");
  };

  /** Leaves the replacements so far, even those yet to be made, to the editor's own undo. */
  forget(): void {
    const { view, group } = this;
    if (group?.isEditing) group.edit(view, () => (group.replacements.clear(), null));
    else if (group) group.replacements.clear();
    else this.inOrder(() => (this.hasReplaced = false));
  }

  undoOrRedo(direction: HistoryDirection, byHistory: ByHistory): void {
    const { view, group } = this;
    if (group) return group.undoOrRedo(view, direction, byHistory);
    this.inOrder(() => {
      whenApplied(view, () => {
        if (!this.hasReplaced) return;
        undoneInQueue.add(view.state);
        byHistory(view);
      });
    });
  }

  private get group() {
    return groupOf(this.view.state);
  }

  /** The last replacement or undo that is still in the editor's queue. */
  private get lastEdit(): Call | undefined {
    const open = [...(this.view.plugin(openCalls)?.byJob ?? [])];
    return open.findLast(
      ([{ name }, call]) => name === "replaceOne" || name === "replaceAll" || call.onEdit,
    )?.[1];
  }

  private inOrder(action: () => void): void {
    const { view, lastEdit } = this;
    const call = lastEdit && Call.begin(view);
    if (!call) return action();
    const end = () => void (clientOf(view) && action());
    // The bar may be closed by then.
    call.onEdit = this.follow;
    // An empty page of a search that the worker already has holds the place in the queue.
    call.search = lastEdit.search;
    const args = () => ({ offset: 0, limit: 0 });
    void call.enqueue<"matches">({
      name: "matches",
      args,
      done: end,
      failed: end,
      mustFinish: true,
    });
  }
}
