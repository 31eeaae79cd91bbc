import { Transaction, type ChangeSet, type Text } from "@codemirror/state";

export type Travel = "undo" | "redo";

/** One member's part in a replacement. */
interface Edit {
  changes: ChangeSet;
  before: Text;
  after: Text;
  isUndone: boolean;
  /** False once it has passed to another member, or has been undone without the editor's history. */
  isInHistory: boolean;
}

/** The replacements that are still the latest edits of their members. Undo in the bar takes back no more than these. */
export class Replacements<Member> {
  private steps: Map<Member, Edit>[] = [];
  /** While replace all runs, its transactions make one step. */
  private batch: Map<Member, Edit> | null = null;

  get isEmpty(): boolean {
    return this.steps.every(({ size }) => size === 0);
  }

  /** Where the next undo or redo is to go. */
  membersTo(way: Travel): Member[] {
    return [...(this.nextStep(way) ?? [])].flatMap(([member, { isUndone }]) =>
      isUndone === (way === "redo") ? [member] : [],
    );
  }

  isInHistory(member: Member, way: Travel): boolean {
    return this.nextStep(way, member)?.get(member)?.isInHistory ?? false;
  }

  /** The transaction's changes, for a member whose history cannot make them. Null unless they fit its text. */
  takeChanges(member: Member, way: Travel, text: Text): ChangeSet | null {
    const edit = this.nextStep(way, member)?.get(member);
    if (!edit || !text.eq(way === "undo" ? edit.after : edit.before)) return null;
    this.handOver(member, member);
    return way === "undo" ? edit.changes.invert(edit.before) : edit.changes;
  }

  beginBatch(): void {
    this.batch ??= new Map();
  }

  endBatch(): void {
    this.batch = null;
  }

  follow(member: Member, tr: Transaction): void {
    if (!tr.docChanged) return;
    const way = (["undo", "redo"] as const).find((event) => tr.isUserEvent(event));
    const edit = way && this.nextStep(way, member)?.get(member);
    if (edit) edit.isUndone = way === "undo";
    else if (tr.isUserEvent("input.replace")) this.add(member, tr);
    else if (way || tr.annotation(Transaction.addToHistory) !== false) this.forget(member);
  }

  /** The successor has the text, but not the history. */
  handOver(old: Member, successor: Member): void {
    for (const step of this.steps) {
      const edit = step.get(old);
      step.delete(old);
      if (edit) step.set(successor, { ...edit, isInHistory: false });
    }
  }

  forget(member: Member): void {
    for (const step of this.steps) step.delete(member);
  }

  clear(): void {
    this.steps = [];
  }

  private add(member: Member, tr: Transaction): void {
    const step = this.batch ?? new Map<Member, Edit>();
    for (const older of this.steps) if (older.get(member)?.isUndone) older.delete(member);
    this.steps = this.steps.filter((older) => older !== step && older.size > 0);
    const { changes, startState, newDoc: after } = tr;
    const isInHistory = tr.annotation(Transaction.addToHistory) !== false;
    this.steps.push(
      step.set(member, { changes, before: startState.doc, after, isUndone: false, isInHistory }),
    );
  }

  /** The first step that has been undone, or the last that has not: in one member, or in any. */
  private nextStep(way: Travel, member?: Member): Map<Member, Edit> | undefined {
    const isNext = (edit?: Edit) => edit?.isUndone === (way === "redo");
    const fits = (step: Map<Member, Edit>) =>
      member ? isNext(step.get(member)) : [...step.values()].some(isNext);
    return way === "redo" ? this.steps.find(fits) : this.steps.findLast(fits);
  }
}
