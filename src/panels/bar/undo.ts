// Undo in the bar takes back what was last done there: typing in a field, or a replacement.
import { Transaction } from "@codemirror/state";
import { runScopeHandlers, type EditorView, type ViewUpdate } from "@codemirror/view";
import { clientOf } from "../../client/client.js";
import { dispatch, whenApplied } from "../../client/dispatch.js";
import { Call, openCalls } from "../../commands/call.js";
import type { ByHistory } from "../../groups/commands/undo.js";
import { groupOf } from "../../groups/group.js";
import { isByPerson, undoneInQueue } from "../../state/origin.js";
import { button, html, icon, icons } from "../dom.js";
import { say } from "./status.js";

/** Unlike `key`, these are the same on a keyboard of another script. */
const [Z, Y] = [90, 89];

/** As the browser's Edit menu would, which reaches whatever history the host has. */
const byInputEvent =
  (inputType: string): ByHistory =>
  (editor) =>
    !editor.contentDOM.dispatchEvent(
      new InputEvent("beforeinput", { inputType, cancelable: true }),
    );

/** The Undo button, and sending the keys for undo and redo to the editor while there is a replacement to take back. */
export class UndoRoute {
  /** Whether the person's last edit was a replacement. In a group, the group keeps track instead. */
  private hasReplaced = false;
  /** The replacements that are the latest edits, and how many of them have not been undone. */
  private replacements: Transaction[] = [];
  private depth = 0;
  /** An edit may be heard of twice: from the bar, and from a queued undo. */
  private followed: Transaction | undefined;
  readonly button: HTMLButtonElement;

  constructor(
    private readonly view: EditorView,
    bar: HTMLElement,
    private readonly replaceField: HTMLElement,
  ) {
    const byHistory = byInputEvent("historyUndo");
    const label = view.state.phrase("Undo");
    this.button = button({
      name: "undo",
      label,
      face: html("span", {}, icon(icons.undo), html("span", {}, label)),
      run: (click) => this.route(click, false, (editor) => byHistory(editor) || this.invert()),
    });
    this.button.hidden = true;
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
      this.route(event, inputType === "historyRedo", byInputEvent(inputType));
    });
  }

  update({ transactions }: ViewUpdate): void {
    transactions.forEach(this.follow);
    this.paint();
  }

  paint(): void {
    const { view, button } = this;
    const isOffered = this.group?.hasReplacement ?? this.depth > 0;
    if (button.hidden !== isOffered) return;
    if (view.root.activeElement === button) this.replaceField.focus({ preventScroll: true });
    button.hidden = !isOffered;
  }

  private readonly follow = (tr: Transaction): void => {
    if (!tr.docChanged || tr === this.followed || this.group) return;
    this.followed = tr;
    if (tr.isUserEvent("undo")) this.depth--;
    else if (tr.isUserEvent("redo"))
      this.depth = Math.min(this.depth + 1, this.replacements.length);
    else this.followEdit(tr);
  };

  private followEdit(tr: Transaction): void {
    if (isByPerson(tr)) this.hasReplaced = tr.isUserEvent("input.replace");
    if (isByPerson(tr) && this.hasReplaced)
      this.keep([...this.replacements.slice(0, Math.max(this.depth, 0)), tr]);
    // The editor's history would undo that edit first.
    else if (tr.annotation(Transaction.addToHistory) !== false) this.keep([]);
  }

  private keep(replacements: Transaction[]): void {
    this.replacements = replacements;
    this.depth = replacements.length;
  }

  /** For an editor with no history. In a group, the group does this. */
  private invert(): boolean {
    const { view } = this;
    const last = this.replacements[this.depth - 1] as Transaction | undefined;
    if (!last) return false;
    if (view.state.readOnly || !view.state.doc.eq(last.newDoc)) {
      this.keep([]);
      say(view, view.state.phrase("That can no longer be undone."));
      return false;
    }
    const { doc, selection } = last.startState;
    dispatch(view, () => ({ changes: last.changes.invert(doc), selection, userEvent: "undo" }));
    return true;
  }

  /** Leaves the replacements so far, even those yet to be made, to the editor's own undo. */
  private forget(): void {
    if (this.group) this.group.forgetReplacements(this.view);
    else
      this.inOrder(() => {
        this.hasReplaced = false;
        this.keep([]);
      });
    this.paint();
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
