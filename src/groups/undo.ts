import { logException, type EditorView } from "@codemirror/view";
import { dispatch } from "../client/dispatch.js";
import { undoneInQueue } from "../state/origin.js";
import { DocumentMember } from "./document-member.js";
import { EditorMember } from "./editor-member.js";
import type { Member } from "./member.js";
import type { Replacements, Travel } from "./replacements.js";

/** Has an editor undo or redo by whatever history its host has given it. False if it has none. */
export type ByHistory = (editor: EditorView) => boolean;

/** Undoes or redoes one replacement in all its members, and returns the editors among them. */
export function travel(
  replacements: Replacements<Member>,
  way: Travel,
  byHistory: ByHistory,
): EditorView[] {
  const members = replacements.membersTo(way);
  const direct = (member: Member) => {
    const changes = replacements.takeChanges(member, way, member.state.doc);
    if (!changes) replacements.forget(member);
    return changes && member.state.update({ changes, userEvent: way });
  };
  for (const member of members.filter((one) => one instanceof DocumentMember)) {
    try {
      const tr = direct(member);
      if (tr) member.apply(tr);
    } catch (error) {
      replacements.forget(member);
      logException(member.state, error, "Search group");
    }
  }
  return members
    .filter((member) => member instanceof EditorMember)
    .map((member) => {
      const { view } = member;
      dispatch(view, () => {
        // A host that is late may still be applying the last key, which leaves nothing for this one.
        if (member.hasLeft || !replacements.membersTo(way).includes(member)) return null;
        undoneInQueue.add(view.state);
        if (replacements.isInHistory(member, way) && byHistory(view)) return null;
        return !view.state.readOnly && direct(member);
      });
      return view;
    });
}
