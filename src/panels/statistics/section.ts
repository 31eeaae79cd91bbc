import { Prec, StateEffect, StateField, type EditorState } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet, type ViewUpdate } from "@codemirror/view";
import type { QuestionName } from "../../../worker/protocol/index.js";
import { Chore } from "../../client/chore.js";
import { dispatch } from "../../client/dispatch.js";
import type { Job } from "../../client/queue.js";
import { resultsOnly } from "../../state/findings.js";
import { statisticsOpen } from "../../state/panels.js";
import { searchField } from "../../state/results.js";
import type { Snapshot } from "./snapshot.js";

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
  private readonly chore: Chore;

  private drop: (() => void) | undefined;

  /** Without `snapshot`, it is always about the editor's own text. */
  constructor(
    protected readonly view: EditorView,
    private readonly snapshot?: Snapshot,
  ) {
    this.chore = new Chore(view);
  }

  /** The state whose text is measured. */
  protected get measured(): EditorState {
    return this.snapshot?.state ?? this.view.state;
  }

  /** Takes away its figures, which are for another text or query. */
  clear?(): void;

  /** The search has settled, and the section is in sight: ask for what it shows. */
  abstract start(): void;

  /** What it shows is out of date, or out of sight. */
  stop(): void {
    this.chore.cancel();
    this.drop?.();
    const { marks, view } = this;
    if (marks.size === 0) return;
    this.marks = Decoration.none;
    // This may be called during an update, which cannot be interrupted by another.
    queueMicrotask(() => view.state.field(textMarks, false) === marks && this.draw(this.marks));
  }

  /** Whether it has to start again, though the document and the query are the same. */
  update?(update: ViewUpdate): boolean;

  protected ask<Name extends QuestionName>(job: Job<Name>): void {
    const { snapshot } = this;
    this.drop?.();
    if (snapshot?.state) this.drop = snapshot.ask(snapshot.state, job);
    else this.chore.ask(job);
  }

  protected draw(marks: DecorationSet, ...effects: StateEffect<unknown>[]): void {
    const { view } = this;
    this.marks = marks;
    dispatch(view, () => this.marks === marks && resultsOnly(setTextMarks.of(marks), ...effects));
  }
}
