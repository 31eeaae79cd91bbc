import { Prec, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet, type ViewUpdate } from "@codemirror/view";
import { Chore } from "../../client/chore.js";
import { dispatch } from "../../client/dispatch.js";
import { resultsOnly } from "../../state/findings.js";
import { statisticsOpen } from "../../state/panels.js";
import { searchField } from "../../state/results.js";

const setTextMarks = StateEffect.define<DecorationSet>();

/** What the panel draws on the text: the shading, or the trace. It holds for one text and query. */
export const textMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { docChanged, effects, startState, state }) {
    const isSameSearch = state.field(searchField).search === startState.field(searchField).search;
    if (docChanged || !isSameSearch || !statisticsOpen(state)) return Decoration.none;
    return effects.reduce((last, effect) => (effect.is(setTextMarks) ? effect.value : last), marks);
  },
  // Inside the marks of matches, which they would otherwise cut into pieces.
  provide: (field) => Prec.highest(EditorView.decorations.from(field)),
});

export type Translator = (text: string, ...values: unknown[]) => string;

/** A part of the side panel that is worked out for the present document and query. */
export abstract class Section {
  abstract readonly dom: HTMLElement;
  /** Small print, for the very end of the panel. */
  readonly footnote: string = "";
  protected readonly phrase: Translator = (text, ...values) =>
    this.view.state.phrase(text, ...values);
  /** What it wants drawn on the text. */
  private marks = Decoration.none;
  protected readonly chore: Chore;

  constructor(protected readonly view: EditorView) {
    this.chore = new Chore(view);
  }

  /** The search has settled, and the section is in sight: ask for what it shows. */
  abstract start(): void;

  /** What it shows is out of date, or out of sight. */
  stop(): void {
    this.chore.cancel();
    const { marks, view } = this;
    if (marks.size === 0) return;
    this.marks = Decoration.none;
    // This may be called during an update, which cannot be interrupted by another.
    queueMicrotask(() => view.state.field(textMarks, false) === marks && this.draw(this.marks));
  }

  /** Whether it has to start again, though the document and the query are the same. */
  update?(update: ViewUpdate): boolean;

  protected draw(marks: DecorationSet, ...effects: StateEffect<unknown>[]): void {
    const { view } = this;
    this.marks = marks;
    dispatch(view, () => this.marks === marks && resultsOnly(setTextMarks.of(marks), ...effects));
  }
}
