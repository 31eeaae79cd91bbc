import type { EditorView, ViewUpdate } from "@codemirror/view";
import type { QuestionName } from "../../../worker/protocol/index.js";
import { clientOf } from "../../client/client.js";
import type { Job } from "../../client/job.js";

/** A part of the side panel that is worked out for the present document and query. */
export abstract class Section {
  abstract readonly dom: HTMLElement;
  private cancel: (() => void) | undefined;

  constructor(protected readonly view: EditorView) {}

  /** The search has settled, and the section is in sight: ask for what it shows. */
  abstract start(): void;

  /** What it shows is out of date, or out of sight. */
  stop(): void {
    this.cancel?.();
  }

  /** Whether it has to start again, though the document and the query are the same. */
  update?(update: ViewUpdate): boolean;

  protected ask<Name extends QuestionName>(job: Job<Name>): void {
    this.cancel?.();
    this.cancel = clientOf(this.view)?.chore(job);
  }

  protected phrase(text: string, ...values: unknown[]): string {
    return this.view.state.phrase(text, ...values);
  }
}
