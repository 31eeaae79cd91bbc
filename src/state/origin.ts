import { Annotation, Transaction, type EditorState } from "@codemirror/state";

/** Marks the transactions of this package's own commands. A "seek" follows typing in the field. */
export const byCommand = Annotation.define<"seek" | "command">();

/** Marks a change of query made in the bar. The selection then seeks the nearest match. */
export const typedInBar = Annotation.define<true>();

/** Whether the person at this editor did it, and not a collaborator or the host's code. */
export function isByPerson(tr: Transaction): boolean {
  return tr.annotation(Transaction.userEvent) !== undefined && !tr.annotation(Transaction.remote);
}

/** The states from which a queued undo or redo starts. The host makes that transaction, so it has no `byCommand`. */
export const undoneInQueue = new WeakSet<EditorState>();

/** Whether it sets the selection from outside the order of queued commands. */
export function interrupts(tr: Transaction): boolean {
  const isQueued = tr.docChanged && undoneInQueue.has(tr.startState);
  return tr.selection !== undefined && !tr.annotation(byCommand) && !isQueued;
}
