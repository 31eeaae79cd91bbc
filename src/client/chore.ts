import type { EditorView } from "@codemirror/view";
import type { Answer, QuestionName } from "../../worker/protocol/index.js";
import { clientOf } from "./client.js";
import type { Job } from "./queue.js";

/** A chore's answer. It resolves with undefined if the chore is dropped or refused, or `signal` aborts. */
export function askAsChore<Name extends QuestionName>(
  view: EditorView,
  job: Pick<Job<Name>, "name" | "args" | "ignoresTimeout">,
  signal: AbortSignal,
): Promise<Answer<Name> | undefined> {
  return new Promise((resolve) => {
    const failed = () => resolve(undefined);
    const drop = !signal.aborted && clientOf(view)?.chore<Name>({ ...job, done: resolve, failed });
    if (!drop) return failed();
    signal.addEventListener("abort", drop);
    signal.addEventListener("abort", failed);
  });
}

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
