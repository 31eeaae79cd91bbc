// What the list has lines of: one editor or, in a group, its editors and documents.
import type { Text, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { groupOf } from "../../groups/group.js";
import { EditorMember, type DocumentMember, type Member } from "../../groups/members/member.js";
import type { Members } from "../../groups/members/members.js";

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

/** A position in a member's text. It follows edits, which a row's index does not. */
export class Place {
  private doc: Text;
  /** An edit has deleted its line, so it now lies in another. */
  hasLostLine = false;

  constructor(
    readonly listed: Listed,
    public position: number,
  ) {
    this.doc = listed.state.doc;
  }

  get line() {
    return this.doc.lineAt(Math.min(this.position, this.doc.length));
  }

  /** It passes over other members' transactions, and one that it has been told of before. */
  follow({ startState, changes, newDoc }: Transaction): void {
    if (startState.doc !== this.doc) return;
    const { from, to } = this.line;
    this.hasLostLine ||=
      to < changes.length && changes.mapPos(from, 1) >= changes.mapPos(to + 1, -1);
    this.position = changes.mapPos(Math.min(this.position, changes.length), 1);
    this.doc = newDoc;
  }

  isInLineOf(other: Place): boolean {
    const areThere = !this.hasLostLine && !other.hasLostLine;
    return areThere && this.listed === other.listed && this.line.number === other.line.number;
  }
}

export function isReadOnly(listed: Listed): boolean {
  return isEditor(listed) ? listed.state.readOnly : !listed.spec.apply;
}
