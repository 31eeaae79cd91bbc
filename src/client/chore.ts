import type { EditorView } from "@codemirror/view";
import type { QuestionName } from "../../worker/protocol/index.js";
import { clientOf } from "./client.js";
import type { Job } from "./queue.js";

/** Background work that is done again and again: a low-priority question, a wait, or both. */
export class Chore {
  private drop: (() => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly view: EditorView) {}

  ask<Name extends QuestionName>(job: Job<Name>): void {
    this.cancel();
    this.drop = clientOf(this.view)?.chore(job);
  }

  /** Does nothing if an action is already scheduled. A question that is under way goes on meanwhile. */
  after(delayMs: number, action: () => void): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      action();
    }, delayMs);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.drop?.();
  }
}
