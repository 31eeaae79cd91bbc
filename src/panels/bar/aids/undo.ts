import { runScopeHandlers, type EditorView, type ViewUpdate } from "@codemirror/view";
import { inTurn } from "../../../client/client.js";
import { groupOf } from "../../../commands/group/link.js";
import { searchSettled } from "../../../commands/read.js";
import { isReplacing } from "../../../commands/replace.js";

/** Unlike `key`, these are the same on a keyboard of another script. */
const [Z, Y] = [90, 89];

/** Undo in the bar takes back what was last done there: typing in a field, or a replacement. */
export class UndoRoute {
  /** In a group, the group keeps track instead. */
  private hasReplaced = false;

  constructor(
    private readonly view: EditorView,
    bar: HTMLElement,
  ) {
    bar.addEventListener("input", ({ target }) => {
      if (!(target instanceof HTMLTextAreaElement)) return;
      this.hasReplaced = false;
      groupOf(view.state)?.coordinator?.replacements.clear();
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
      this.route(event, inputType === "historyRedo", (editor) =>
        editor.contentDOM.dispatchEvent(
          new InputEvent("beforeinput", { inputType, cancelable: true }),
        ),
      );
    });
  }

  update({ transactions }: ViewUpdate): void {
    if (transactions.some((tr) => tr.docChanged && tr.isUserEvent("input.replace")))
      this.hasReplaced = true;
  }

  private route(event: Event, isRedo: boolean, forward: (editor: EditorView) => void): void {
    const { view } = this;
    const group = groupOf(view.state)?.coordinator;
    const own = () => (this.hasReplaced ? [view] : []);
    const editors = () => group?.replacements.editorsTo(isRedo ? "redo" : "undo") ?? own();
    const isPending = group?.mayReplace ?? isReplacing(view);
    const hasReplaced = group ? !group.replacements.isEmpty : this.hasReplaced;
    if (!hasReplaced && !isPending) return;
    event.preventDefault();
    const run = () => {
      // A host that is late may still be applying the last key, which leaves nothing for this one.
      for (const editor of editors())
        inTurn(editor, () => editors().includes(editor) && forward(editor));
    };
    if (isPending) void searchSettled(view).then(run);
    else run();
  }
}
