// The bar's part in the preview: when it shows, and the selected match's for a screen reader.
import type { EditorView } from "@codemirror/view";
import { drawnText, type Template } from "../../../../worker/protocol/index.js";
import { Chore } from "../../../client/chore.js";
import { dispatch } from "../../../client/dispatch.js";
import { activeEditor } from "../../../commands/command.js";
import { listeningTo } from "../../../commands/listening.js";
import { canReplace, sameTemplate, templateOf } from "../../../commands/replacing/template.js";
import { groupOf } from "../../../groups/group.js";
import { searchConfig } from "../../../state/config.js";
import { resultsOnly } from "../../../state/findings.js";
import { previewOpen, showPreview } from "../../../state/panels.js";
import { searchField } from "../../../state/results.js";
import { holdHeight } from "../../../view/steady.js";
import { html, setText } from "../../dom.js";

/** The usual longest gap in a double click. */
const DOUBLE_CLICK_MS = 500;

/** Shows the preview while the focus is in the replace row, or the pointer is on Replace all. */
export class PreviewSwitch {
  /** What the mouse is over. */
  private readonly pointedAt = new Set<EventTarget | null>();
  private readonly replaceAll: Element | null;
  /** The text and the bar must not move during a click or a double click, or that would miss. */
  private isClicking = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Let go of the editors that would otherwise grow, and move the bar from under the mouse. */
  private releases: (() => void)[] = [];
  private readonly listening: AbortController;

  constructor(
    private readonly view: EditorView,
    private readonly bar: HTMLElement,
  ) {
    const { signal } = (this.listening = listeningTo(bar.ownerDocument));
    const page = bar.ownerDocument;
    const onPage = { signal, capture: true };
    this.replaceAll = bar.querySelector("[name=replaceAll]");
    for (const type of ["focusin", "focusout"]) bar.addEventListener(type, this.update, { signal });
    for (const part of [bar, this.replaceAll])
      for (const type of ["pointerenter", "pointerleave"])
        part?.addEventListener(type, (event) => this.pointed(event as PointerEvent), { signal });
    page.addEventListener("mousedown", () => this.setClicking(true), onPage);
    for (const type of ["mouseup", "dragend"])
      page.addEventListener(
        type,
        () => {
          if (this.pointedAt.has(bar) || bar.contains(view.root.activeElement))
            this.setClicking(false);
          else this.timer = setTimeout(() => this.setClicking(false), DOUBLE_CLICK_MS);
        },
        onPage,
      );
    page.addEventListener(
      "keydown",
      () => {
        this.release();
        if (this.isClicking) this.setClicking(false);
      },
      onPage,
    );
  }

  /** In a microtask, since the focus may be on its way, or have moved during an update. */
  readonly update = (): void => queueMicrotask(() => dispatch(this.view, () => this.transaction()));

  destroy(): void {
    clearTimeout(this.timer);
    this.release();
    this.listening.abort();
  }

  private pointed({ type, pointerType, currentTarget }: PointerEvent): void {
    if (type === "pointerenter" && pointerType !== "touch") this.pointedAt.add(currentTarget);
    else this.pointedAt.delete(currentTarget);
    if (!this.pointedAt.has(this.bar)) this.release();
    this.update();
  }

  private setClicking(isClicking: boolean): void {
    clearTimeout(this.timer);
    this.isClicking = isClicking;
    if (!isClicking) this.update();
  }

  private release(): void {
    for (const release of this.releases.splice(0)) release();
  }

  private transaction() {
    const { view } = this;
    const { state } = view;
    if (this.isClicking || this.listening.signal.aborted || !state.facet(searchConfig).preview)
      return null;
    const isWanted = this.isWanted();
    if (isWanted === previewOpen(state)) return null;
    if (this.pointedAt.has(this.bar) && this.releases.length === 0)
      this.releases = [...(groupOf(state)?.members.byView.keys() ?? [view])].map(holdHeight);
    return resultsOnly(showPreview.of(isWanted));
  }

  private isWanted(): boolean {
    const { view, bar } = this;
    const focused = bar.contains(view.root.activeElement) ? view.root.activeElement : null;
    if (bar.querySelector(".cm-search-replace[hidden]")) return false;
    // An offer is judged by the preview.
    const isChoosing = previewOpen(view.state) && focused?.closest(".cm-search-offers");
    return (
      Boolean(isChoosing || focused?.closest(".cm-search-replace")) ||
      this.pointedAt.has(this.replaceAll)
    );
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
  private template: Template | null = null;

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
    const isWanted = (template.text !== "" || previewOpen(state)) && canReplace(state) && current;
    const inputs = isWanted ? [view, status, current, search] : [null];
    const hasSameInputs = inputs.every((input, index) => input === this.inputs[index]);
    if (hasSameInputs && (!isWanted || sameTemplate(template, this.template))) return;
    this.inputs = inputs;
    this.template = template;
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
