import type { EditorView } from "@codemirror/view";
import { dispatch } from "../client/dispatch.js";
import { undoneInQueue } from "../state/origin.js";
import { DocumentMember } from "./document-member.js";
import { EditorMember } from "./editor-member.js";
import type { Member } from "./member.js";
import type { ReplaceHistory, HistoryDirection } from "./history.js";

/** Has an editor undo or redo by whatever history its host has given it. False if it has none. */
export type ByHistory = (editor: EditorView) => boolean;

/** Undoes or redoes one replacement in all its members, and returns the editors among them. */
export function undoOrRedo(
  replacements: ReplaceHistory<Member>,
  direction: HistoryDirection,
  byHistory: ByHistory,
): EditorView[] {
  const members = replacements.membersFor(direction);
  const transactionFor = (member: Member) => {
    const changes = replacements.takeChanges(member, direction, member.state.doc);
    if (!changes) replacements.forget(member);
    return changes && member.state.update({ changes, userEvent: direction });
  };
  for (const member of members.filter((one) => one instanceof DocumentMember)) {
    const tr = transactionFor(member);
    if (tr) void member.apply(tr);
  }
  return members
    .filter((member) => member instanceof EditorMember)
    .map((member) => {
      const { view } = member;
      dispatch(view, () => {
        // A host that delays transactions may have applied an earlier undo since this one was queued.
        if (member.hasLeft || !replacements.membersFor(direction).includes(member)) return null;
        undoneInQueue.add(view.state);
        if (replacements.isInHistory(member, direction) && byHistory(view)) return null;
        return !view.state.readOnly && transactionFor(member);
      });
      return view;
    });
}
