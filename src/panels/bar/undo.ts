// Undo in the bar takes back what was last done there: typing in a field, or a replacement.
import type { Transaction } from "@codemirror/state";
import { runScopeHandlers, type EditorView, type ViewUpdate } from "@codemirror/view";
import { clientOf } from "../../client/client.js";
import { whenApplied } from "../../client/dispatch.js";
import { Call, openCalls } from "../../commands/call.js";
import type { ByHistory } from "../../groups/commands/undo.js";
import { groupOf } from "../../groups/group.js";
import { isByPerson, undoneInQueue } from "../../state/origin.js";

/** Unlike `key`, these are the same on a keyboard of another script. */
const [Z, Y] = [90, 89];

/** Sends the keys for undo and redo to the editor while there is a replacement to take back. */
export class UndoRoute {
  /** Whether the person's last edit was a replacement. In a group, the group keeps track instead. */
  private hasReplaced = false;

  constructor(
    private readonly view: EditorView,
    bar: HTMLElement,
  ) {
    bar.addEventListener("input", ({ target }) => {
      if (target instanceof HTMLTextAreaElement) this.forget();
    });
    bar.addEventListener("keydown", (event) => {
      const isUndoKey =
        (event.ctrlKey || event.metaKey) && !event.altKey && [Z, Y].includes(event.keyCode);
      const isRedo = event.shiftKey || event.keyCode === Y;
      if (isUndoKey && !event.defaultPrevented)
        this.route(event, isRedo, (editor) => runScopeHandlers(editor, event, "editor"));
    });
    // From the browser's Edit menu.
    bar.addEventListener("beforeinput", (event) => {
      const { inputType } = event;
      if (!inputType.startsWith("history")) return;
      this.route(
        event,
        inputType === "historyRedo",
        (editor) =>
          !editor.contentDOM.dispatchEvent(
            new InputEvent("beforeinput", { inputType, cancelable: true }),
          ),
      );
    });
  }

  update({ transactions }: ViewUpdate): void {
    transactions.forEach(this.follow);
  }

  private readonly follow = (tr: Transaction): void => {
    if (!tr.docChanged || tr.isUserEvent("undo") || tr.isUserEvent("redo")) return;
    if (isByPerson(tr)) this.hasReplaced = tr.isUserEvent("input.replace");
  };

  /** Leaves the replacements so far, even those yet to be made, to the editor's own undo. */
  private forget(): void {
    if (this.group) this.group.forgetReplacements(this.view);
    else this.inOrder(() => (this.hasReplaced = false));
  }

  private route(event: Event, isRedo: boolean, byHistory: ByHistory): void {
    const { view, group } = this;
    if (!(group?.canUndo ?? (this.hasReplaced || this.lastEdit))) return;
    event.preventDefault();
    if (group) return group.undoOrRedo(view, isRedo ? "redo" : "undo", byHistory);
    this.inOrder(() => {
      whenApplied(view, () => {
        if (!this.hasReplaced) return;
        undoneInQueue.add(view.state);
        byHistory(view);
      });
    });
  }

  private get group() {
    return groupOf(this.view.state)?.commands;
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
