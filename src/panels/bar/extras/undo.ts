import { runScopeHandlers, type EditorView, type ViewUpdate } from "@codemirror/view";
import { Undoable } from "./undoable.js";

/** Unlike `key`, these are the same on a keyboard of another script. */
const [Z, Y] = [90, 89];

/** Undo in the bar takes back what was last done there: typing in a field, or a replacement. */
export class UndoRoute {
  private readonly undoable: Undoable;

  constructor(view: EditorView, bar: HTMLElement) {
    this.undoable = new Undoable(view);
    bar.addEventListener("input", ({ target }) => {
      if (target instanceof HTMLTextAreaElement) this.undoable.forget();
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
    transactions.forEach(this.undoable.follow);
  }

  private route(event: Event, isRedo: boolean, forward: (editor: EditorView) => boolean): void {
    if (!this.undoable.exists) return;
    event.preventDefault();
    this.undoable.undoOrRedo(isRedo ? "redo" : "undo", forward);
  }
}
