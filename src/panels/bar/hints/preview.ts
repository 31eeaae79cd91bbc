// The bar's part in the preview: when it shows, and the selected match's for a screen reader.
import type { EditorView } from "@codemirror/view";
import { drawnText } from "../../../../worker/protocol/index.js";
import { Chore } from "../../../client/chore.js";
import { dispatch } from "../../../client/dispatch.js";
import { activeEditor } from "../../../commands/command.js";
import { canReplace, templateOf } from "../../../commands/replacing/template.js";
import { searchConfig } from "../../../state/config.js";
import { resultsOnly } from "../../../state/findings.js";
import { previewCause, showPreview, type PreviewCause } from "../../../state/panels.js";
import { searchField } from "../../../state/results.js";
import { html, setText } from "../../dom.js";

/** Shows the preview while the focus is in the replace row, or the pointer is on Replace all. */
export class PreviewSwitch {
  private isPointedAt = false;
  /** The text and the bar must not move between a press and its release, or the click would miss. */
  private isPressed = false;
  private readonly listening = new AbortController();

  constructor(
    private readonly view: EditorView,
    private readonly bar: HTMLElement,
  ) {
    const { signal } = this.listening;
    const listen = <Type extends keyof HTMLElementEventMap>(
      target: EventTarget | null,
      types: Type[],
      listener: (event: HTMLElementEventMap[Type]) => void,
    ) => {
      for (const type of types)
        target?.addEventListener(type, listener as EventListener, { capture: true, signal });
    };
    listen(bar, ["focusin", "focusout"], this.update);
    listen(bar.querySelector("[name=replaceAll]"), ["pointerenter", "pointerleave"], (event) => {
      this.isPointedAt = event.type === "pointerenter" && event.pointerType !== "touch";
      this.update();
    });
    // A menu or a drag may take the release, and a key then shows that the press is over.
    listen(bar.ownerDocument, ["mousedown", "mouseup", "dragend", "keydown"], ({ type }) => {
      const wasPressed = this.isPressed;
      this.isPressed = type === "mousedown";
      if (wasPressed) this.update();
    });
  }

  /** In a microtask, since the focus may be on its way, or have moved during an update. */
  readonly update = (): void => queueMicrotask(() => dispatch(this.view, () => this.transaction()));

  destroy(): void {
    this.listening.abort();
  }

  private transaction() {
    const { state } = this.view;
    if (this.isPressed || this.listening.signal.aborted || !state.facet(searchConfig).preview)
      return null;
    const cause = this.cause();
    return cause !== previewCause(state) && resultsOnly(showPreview.of(cause));
  }

  private cause(): PreviewCause {
    const { view, bar } = this;
    const focused = bar.contains(view.root.activeElement) ? view.root.activeElement : null;
    if (bar.querySelector(".cm-search-replace[hidden]")) return null;
    if (this.isPointedAt) return "pointer";
    // An offer is judged by the preview.
    const isChoosing = previewCause(view.state) && focused?.closest(".cm-search-offers");
    return isChoosing || focused?.closest(".cm-search-replace") ? "focus" : null;
  }
}

let descriptions = 0;

/** Describes the replace field by what the selected match would become. It is read, and not seen. */
export class SpokenPreview {
  private readonly before = html("del");
  private readonly after = html("ins");
  private readonly change = html("span", { hidden: true }, this.before, " → ", this.after);
  readonly dom = html(
    "div",
    { class: "cm-search-preview", id: `cm-search-preview-${++descriptions}` },
    this.change,
  );
  chore: Chore | undefined;
  /** What it was last worked out for. */
  private inputs: unknown[] = [];

  constructor(
    private readonly barView: EditorView,
    field: HTMLElement,
  ) {
    field.setAttribute("aria-describedby", this.dom.id);
  }

  refresh(): void {
    const view = activeEditor(this.barView);
    const { state } = view;
    const { status, current, search } = state.field(searchField, false) ?? {};
    const template = templateOf(state);
    const isWanted = (template.text !== "" || previewCause(state)) && canReplace(state) && current;
    const inputs = isWanted ? [view, status, current, search, JSON.stringify(template)] : [null];
    if (inputs.every((input, index) => input === this.inputs[index])) return;
    this.inputs = inputs;
    this.chore?.cancel();
    this.change.hidden = true;
    if (!isWanted) return;
    this.chore = new Chore(view);
    this.chore.ask<"previewReplacement">({
      name: "previewReplacement",
      args: ({ selection: { main } }) => ({
        selection: { from: main.from, to: main.to },
        template,
      }),
      done: (insert) => this.show(view, insert),
    });
  }

  private show({ state }: EditorView, insert: string | null): void {
    const { from, to } = state.selection.main;
    this.change.hidden = insert === null;
    setText(this.before, drawnText(state.doc.sliceString(from, to)));
    setText(this.after, insert ?? "");
  }
}
