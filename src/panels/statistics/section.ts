import type { StateEffect } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, type ViewUpdate } from "@codemirror/view";
import type { QuestionName } from "../../../worker/protocol/index.js";
import { clientOf } from "../../client/client.js";
import { dispatch } from "../../client/dispatch.js";
import type { Job } from "../../client/job.js";
import { resultsOnly } from "../../state/findings.js";
import { setTextMarks, textMarks } from "./text-marks.js";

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
  private cancel: (() => void) | undefined;

  constructor(protected readonly view: EditorView) {}

  /** The search has settled, and the section is in sight: ask for what it shows. */
  abstract start(): void;

  /** What it shows is out of date, or out of sight. */
  stop(): void {
    this.cancel?.();
    const { marks, view } = this;
    if (marks.size === 0) return;
    this.marks = Decoration.none;
    // This may be called during an update, which cannot be interrupted by another.
    queueMicrotask(() => view.state.field(textMarks, false) === marks && this.draw(this.marks));
  }

  /** Whether it has to start again, though the document and the query are the same. */
  update?(update: ViewUpdate): boolean;

  protected ask<Name extends QuestionName>(job: Job<Name>): void {
    this.cancel?.();
    this.cancel = clientOf(this.view)?.chore(job);
  }

  protected draw(marks: DecorationSet, ...effects: StateEffect<unknown>[]): void {
    const { view } = this;
    this.marks = marks;
    dispatch(view, () => this.marks === marks && resultsOnly(setTextMarks.of(marks), ...effects));
  }
}
