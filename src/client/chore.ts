import type { EditorView } from "@codemirror/view";
import type { QuestionName } from "../../worker/protocol/index.js";
import { clientOf } from "./client.js";
import type { Job } from "./queue.js";

/** A low-priority question that is asked again and again. Each call drops what the last one began. */
export class Chore {
  cancel = (): void => {};
  /** Whether `after` has yet to run its action. */
  isScheduled = false;

  constructor(private readonly view: EditorView) {}

  ask<Name extends QuestionName>(job: Job<Name>): void {
    this.cancel();
    this.cancel = clientOf(this.view)?.chore(job) ?? this.cancel;
  }

  after(delayMs: number, action: () => void): void {
    this.cancel();
    this.isScheduled = true;
    const timer = setTimeout(() => {
      this.cancel();
      action();
    }, delayMs);
    this.cancel = () => {
      clearTimeout(timer);
      this.isScheduled = false;
    };
  }
}
