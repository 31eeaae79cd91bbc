// What the list has lines of: one editor or, in a group, its editors and documents.
import { EditorView } from "@codemirror/view";
import type { DocumentMember } from "../../groups/document-member.js";
import { EditorMember } from "../../groups/editor-member.js";
import { groupOf } from "../../groups/group.js";
import type { Member } from "../../groups/member.js";
import type { Members } from "../../groups/members.js";

export type Listed = EditorView | DocumentMember;

export const isEditor = (listed: Listed): listed is EditorView => listed instanceof EditorView;

export function membersOf(view: EditorView): Members | undefined {
  return groupOf(view.state)?.members;
}

function listedFor(member: Member): Listed {
  return member instanceof EditorMember ? member.view : (member as DocumentMember);
}

/** In the page's order, less those that are known to have no match unless `all` are wanted. */
export function whatToList(view: EditorView, all: boolean): Listed[] {
  const members = membersOf(view)?.inOrder.filter(({ count }) => all || count !== 0);
  for (const member of members ?? []) if (member instanceof EditorMember) member.sync();
  return members?.map(listedFor) ?? [view];
}

export function labelOf(listed: Listed, view: EditorView): string {
  const members = membersOf(view);
  const member = isEditor(listed) ? members?.byView.get(listed) : listed;
  return (member && members?.labelOf(member)) ?? "";
}
