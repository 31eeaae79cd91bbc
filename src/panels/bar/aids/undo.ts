import { runScopeHandlers, type EditorView, type ViewUpdate } from "@codemirror/view";
import { inTurn } from "../../../client/client.js";
import { groupOf } from "../../../commands/group/link.js";
import { searchSettled } from "../../../commands/read.js";
import { isReplacing } from "../../../commands/replace.js";

/** Z and Y. Unlike `key`, these are the same on a keyboard of another script. */
const KEY_CODES = [90, 89];

/** Undo in the bar takes back what was last done there: typing in a field, or a replacement. */
export class UndoRoute {
  /** The editor, once a replacement has changed it. A group keeps its own list. */
  replacedIn: EditorView[] = [];

  constructor(
    private readonly view: EditorView,
    bar: HTMLElement,
  ) {
    bar.addEventListener("input", ({ target }) => {
      if (target instanceof HTMLTextAreaElement)
        (groupOf(view.state)?.coordinator ?? this).replacedIn = [];
    });
    bar.addEventListener("keydown", (event) => {
      const isUndoKey =
        (event.ctrlKey || event.metaKey) && !event.altKey && KEY_CODES.includes(event.keyCode);
      if (isUndoKey && !event.defaultPrevented)
        this.route(event, (editor) => runScopeHandlers(editor, event, "editor"));
    });
    // From the browser's Edit menu.
    bar.addEventListener("beforeinput", (event) => {
      const { inputType } = event;
      if (!inputType.startsWith("history")) return;
      this.route(event, (editor) =>
        editor.contentDOM.dispatchEvent(
          new InputEvent("beforeinput", { inputType, cancelable: true }),
        ),
      );
    });
  }

  update({ transactions }: ViewUpdate): void {
    if (transactions.some((tr) => tr.docChanged && tr.isUserEvent("input.replace")))
      this.replacedIn = [this.view];
  }

  private route(event: Event, forward: (editor: EditorView) => void): void {
    const { view } = this;
    const group = groupOf(view.state)?.coordinator;
    const editors = () => (group ?? this).replacedIn;
    const isPending = group?.isBusy ?? isReplacing(view);
    if (editors().length === 0 && !isPending) return;
    event.preventDefault();
    const run = () => editors().forEach((editor) => inTurn(editor, () => forward(editor)));
    if (isPending) void searchSettled(view).then(run);
    else run();
  }
}
