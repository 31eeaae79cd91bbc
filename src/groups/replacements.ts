import { Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";

/** The editors that one replacement changed, each with whether it has been undone there. */
type Step = Map<EditorView, boolean>;

/** The replacements that are still on top of their editors' histories. Undo in the bar takes back no more than these. */
export class Replacements {
  private steps: Step[] = [];
  /** While replace all runs, its transactions make one step. */
  private batch: Step | null = null;

  get isEmpty(): boolean {
    return this.steps.every(({ size }) => size === 0);
  }

  /** Where the next undo or redo is to go. */
  editorsTo(action: "undo" | "redo"): EditorView[] {
    return [...(this.next(action === "redo") ?? [])].flatMap(([view, isUndone]) =>
      isUndone === (action === "redo") ? view : [],
    );
  }

  beginBatch(): void {
    this.batch ??= new Map();
  }

  endBatch(): void {
    this.batch = null;
  }

  follow(view: EditorView, tr: Transaction): void {
    if (!tr.docChanged) return;
    const isRedo = tr.isUserEvent("redo");
    if (isRedo || tr.isUserEvent("undo")) {
      if (!this.next(isRedo, view)?.set(view, !isRedo)) this.forget(view);
    } else if (tr.annotation(Transaction.addToHistory) !== false) {
      if (tr.isUserEvent("input.replace")) this.add(view);
      else this.forget(view);
    }
  }

  forget(view: EditorView): void {
    for (const step of this.steps) step.delete(view);
  }

  clear(): void {
    this.steps = [];
  }

  private add(view: EditorView): void {
    const step = this.batch ?? new Map<EditorView, boolean>();
    for (const older of this.steps) if (older.get(view)) older.delete(view);
    this.steps = this.steps.filter((older) => older !== step && older.size > 0);
    this.steps.push(step.set(view, false));
  }

  /** The first step that has been undone, or the last that has not: in one editor, or in any. */
  private next(isUndone: boolean, view?: EditorView): Step | undefined {
    const fits = (step: Step) =>
      view ? step.get(view) === isUndone : [...step.values()].includes(isUndone);
    return isUndone ? this.steps.find(fits) : this.steps.findLast(fits);
  }
}
