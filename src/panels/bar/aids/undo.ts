import { runScopeHandlers, type EditorView, type ViewUpdate } from "@codemirror/view";
import { inTurn } from "../../../client/client.js";
import { searchSettled } from "../../../commands/read.js";
import { isReplacing } from "../../../commands/replace.js";

/** Z and Y. Unlike `key`, these are the same on a keyboard of another script. */
const KEY_CODES = [90, 89];

/** Undo in the bar takes back what was last done there: typing in a field, or a replacement. */
export class UndoRoute {
  private toEditor = false;

  constructor(
    private readonly view: EditorView,
    bar: HTMLElement,
  ) {
    bar.addEventListener("input", ({ target }) => {
      if (target instanceof HTMLTextAreaElement) this.toEditor = false;
    });
    bar.addEventListener("keydown", (event) => {
      const isUndoKey =
        (event.ctrlKey || event.metaKey) && !event.altKey && KEY_CODES.includes(event.keyCode);
      if (isUndoKey && !event.defaultPrevented)
        this.route(event, () => runScopeHandlers(view, event, "editor"));
    });
    // From the browser's Edit menu.
    bar.addEventListener("beforeinput", (event) => {
      const { inputType } = event;
      if (!inputType.startsWith("history")) return;
      this.route(event, () =>
        view.contentDOM.dispatchEvent(
          new InputEvent("beforeinput", { inputType, cancelable: true }),
        ),
      );
    });
  }

  update({ transactions }: ViewUpdate): void {
    this.toEditor ||= transactions.some((tr) => tr.docChanged && tr.isUserEvent("input.replace"));
  }

  private route(event: Event, forward: () => void): void {
    const { view } = this;
    const isPending = isReplacing(view);
    if (!this.toEditor && !isPending) return;
    event.preventDefault();
    const run = () => inTurn(view, () => this.toEditor && forward());
    if (isPending) void searchSettled(view).then(run);
    else run();
  }
}
