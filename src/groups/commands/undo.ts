import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { clientOf } from "../../client/client.js";
import { dispatch } from "../../client/dispatch.js";
import { undoneInQueue } from "../../state/origin.js";
import { DocumentMember, type EditorMember, type Member } from "../members/member.js";
import type { Members } from "../members/members.js";
import type { HistoryDirection, ReplaceHistory } from "./history.js";

/** Has an editor undo or redo by whatever history its host has given it. False if it has none. */
export type ByHistory = (editor: EditorView) => boolean;

/** The labels of the members that an undo or a redo has left as they were, by the reason. */
type LeftOut = Record<"edited" | "refused", string[]>;

/** No more members than this are named in a message. */
const MAX_LABELS = 5;

/** Undoes or redoes one replacement in all its members. It resolves when their hosts have made the changes. */
export async function undoOrRedo(
  replacements: ReplaceHistory<Member>,
  members: Members,
  direction: HistoryDirection,
  byHistory: ByHistory,
): Promise<LeftOut> {
  const leftOut: LeftOut = {
    edited: direction === "undo" ? replacements.takeEdited() : [],
    refused: [],
  };
  const transactionFor = (member: Member) => {
    const changes = replacements.takeChanges(member, direction, member.state.doc);
    if (changes) return member.state.update({ changes, userEvent: direction });
    leftOut.edited.push(members.labelOf(member));
    replacements.forget(member);
    return null;
  };
  const inDocument = async (member: DocumentMember) => {
    const tr = transactionFor(member);
    if (tr && !(await member.apply(tr))) leftOut.refused.push(members.labelOf(member));
  };
  const inEditor = async (member: EditorMember) => {
    const { view } = member;
    const isNext = () => !member.hasLeft && replacements.membersFor(direction).includes(member);
    dispatch(view, () => {
      // A host that delays transactions may have applied an earlier undo since this one was queued.
      if (!isNext()) return null;
      if (view.state.readOnly) {
        leftOut.refused.push(members.labelOf(member));
        // Or each later undo would stop at this step.
        replacements.forget(member);
        return null;
      }
      undoneInQueue.add(view.state);
      if (replacements.isInHistory(member, direction) && byHistory(view)) return null;
      return transactionFor(member);
    });
    await clientOf(view)?.settled();
  };
  await Promise.all(
    replacements
      .membersFor(direction)
      .map((member) =>
        member instanceof DocumentMember ? inDocument(member) : inEditor(member as EditorMember),
      ),
  );
  return leftOut;
}

/** Empty if no member was left out. */
export function describeLeftOut(state: EditorState, { edited, refused }: LeftOut): string {
  const sentence = (text: string, labels: string[]) => {
    const named = labels.length > MAX_LABELS ? [...labels.slice(0, MAX_LABELS), "…"] : labels;
    return labels.length > 0 ? state.phrase(text, named.join(", ")) : "";
  };
  return [
    sentence("Left out $, where the text has been edited since.", edited),
    sentence("Left out $, which could not be changed.", refused),
  ]
    .join(" ")
    .trim();
}
