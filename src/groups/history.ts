import { Transaction, type ChangeSet, type Text } from "@codemirror/state";

export type HistoryDirection = "undo" | "redo";

/** One member's part in a replacement. */
interface HistoryEntry {
  changes: ChangeSet;
  before: Text;
  after: Text;
  isUndone: boolean;
  /** False once it has passed to another member, or has been undone without the editor's history. */
  isInHistory: boolean;
}

/** The replacements that are still the latest edits of their members. Undo in the bar takes back no more than these. */
export class ReplaceHistory<Member> {
  private steps: Map<Member, HistoryEntry>[] = [];
  /** While replace all runs, its transactions make one step. */
  private batch: Map<Member, HistoryEntry> | null = null;

  get isEmpty(): boolean {
    return this.steps.every(({ size }) => size === 0);
  }

  /** Where the next undo or redo is to go. */
  membersFor(direction: HistoryDirection): Member[] {
    return [...(this.nextStep(direction) ?? [])].flatMap(([member, { isUndone }]) =>
      isUndone === (direction === "redo") ? [member] : [],
    );
  }

  isInHistory(member: Member, direction: HistoryDirection): boolean {
    return this.nextStep(direction, member)?.get(member)?.isInHistory ?? false;
  }

  /** The changes that undo or redo, for a member whose history cannot make them. Null unless they fit its text. */
  takeChanges(member: Member, direction: HistoryDirection, text: Text): ChangeSet | null {
    const entry = this.nextStep(direction, member)?.get(member);
    if (!entry || !text.eq(direction === "undo" ? entry.after : entry.before)) return null;
    this.markOutsideHistory(member);
    return direction === "undo" ? entry.changes.invert(entry.before) : entry.changes;
  }

  beginBatch(): void {
    this.batch ??= new Map();
  }

  endBatch(): void {
    this.batch = null;
  }

  follow(member: Member, tr: Transaction): void {
    if (!tr.docChanged) return;
    const direction = (["undo", "redo"] as const).find((event) => tr.isUserEvent(event));
    const entry = direction && this.nextStep(direction, member)?.get(member);
    if (entry) entry.isUndone = direction === "undo";
    else if (tr.isUserEvent("input.replace")) this.add(member, tr);
    else if (direction || tr.annotation(Transaction.addToHistory) !== false) this.forget(member);
  }

  /** The successor has the text, but not the history. */
  handOver(old: Member, successor: Member): void {
    for (const step of this.steps) {
      const entry = step.get(old);
      step.delete(old);
      if (entry) step.set(successor, entry);
    }
    this.markOutsideHistory(successor);
  }

  private markOutsideHistory(member: Member): void {
    for (const step of this.steps) {
      const entry = step.get(member);
      if (entry) entry.isInHistory = false;
    }
  }

  forget(member: Member): void {
    for (const step of this.steps) step.delete(member);
  }

  clear(): void {
    this.steps = [];
  }

  private add(member: Member, tr: Transaction): void {
    const step = this.batch ?? new Map<Member, HistoryEntry>();
    for (const older of this.steps) if (older.get(member)?.isUndone) older.delete(member);
    this.steps = this.steps.filter((older) => older !== step && older.size > 0);
    const { changes, startState, newDoc: after } = tr;
    const isInHistory = tr.annotation(Transaction.addToHistory) !== false;
    this.steps.push(
      step.set(member, { changes, before: startState.doc, after, isUndone: false, isInHistory }),
    );
  }

  /** The first step that has been undone, or the last that has not: in one member, or in any. */
  private nextStep(
    direction: HistoryDirection,
    member?: Member,
  ): Map<Member, HistoryEntry> | undefined {
    const isNext = (entry?: HistoryEntry) => entry?.isUndone === (direction === "redo");
    const fits = (step: Map<Member, HistoryEntry>) =>
      member ? isNext(step.get(member)) : [...step.values()].some(isNext);
    return direction === "redo" ? this.steps.find(fits) : this.steps.findLast(fits);
  }
}
