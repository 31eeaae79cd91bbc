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

/** One replacement, or one replace all. */
class Step<Member> extends Map<Member, HistoryEntry> {
  /** The labels of the members that have been edited since, and so have lost their entries. */
  readonly edited: string[] = [];

  get isEmpty(): boolean {
    return this.size === 0 && this.edited.length === 0;
  }
}

/** The replacements that are still the latest edits of their members. Undo in the bar takes back no more than these. */
export class ReplaceHistory<Member> {
  private steps: Step<Member>[] = [];
  /** While replace all runs, its transactions make one step. */
  private batch: Step<Member> | null = null;

  constructor(private readonly labelOf: (member: Member) => string) {}

  get isEmpty(): boolean {
    return this.steps.every(({ isEmpty }) => isEmpty);
  }

  /** Where the next undo or redo is to go. */
  membersFor(direction: HistoryDirection): Member[] {
    return [...(this.nextStep(direction) ?? [])].flatMap(([member, { isUndone }]) =>
      isUndone === (direction === "redo") ? [member] : [],
    );
  }

  /** The labels of the edited members that the next undo leaves out. It passes over steps that have no others. */
  takeEdited(): string[] {
    const next = this.nextStep("undo");
    const later = this.steps.slice(next ? this.steps.indexOf(next) + 1 : 0);
    const passed = later.flatMap((step) => (step.size === 0 ? step.edited.splice(0) : []));
    return [...new Set([...(next?.edited ?? []), ...passed])];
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
    this.batch ??= new Step();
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
    else if (direction || tr.annotation(Transaction.addToHistory) !== false) this.edited(member);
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

  edited(member: Member): void {
    const steps = this.steps.filter((step) => step.get(member)?.isUndone === false);
    const label = steps.length > 0 ? this.labelOf(member) : "";
    for (const step of steps) step.edited.push(label);
    this.forget(member);
  }

  /** The host has failed to apply a transaction that was followed. */
  revoke(member: Member, tr: Transaction): void {
    const direction = tr.isUserEvent("undo") ? "redo" : "undo";
    this.nextStep(direction, member)?.delete(member);
  }

  forget(member: Member): void {
    for (const step of this.steps) step.delete(member);
  }

  clear(): void {
    this.steps = [];
  }

  private add(member: Member, tr: Transaction): void {
    const step = this.batch ?? new Step<Member>();
    for (const older of this.steps) if (older.get(member)?.isUndone) older.delete(member);
    this.steps = this.steps.filter((older) => older !== step && !older.isEmpty);
    const { changes, startState, newDoc: after } = tr;
    const isInHistory = tr.annotation(Transaction.addToHistory) !== false;
    this.steps.push(
      step.set(member, { changes, before: startState.doc, after, isUndone: false, isInHistory }),
    );
  }

  /** The first step that has been undone, or the last that has not: in one member, or in any. */
  private nextStep(direction: HistoryDirection, member?: Member): Step<Member> | undefined {
    const isNext = (entry?: HistoryEntry) => entry?.isUndone === (direction === "redo");
    const fits = (step: Step<Member>) =>
      member ? isNext(step.get(member)) : [...step.values()].some(isNext);
    return direction === "redo" ? this.steps.find(fits) : this.steps.findLast(fits);
  }
}
