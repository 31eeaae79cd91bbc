// What the list has lines of: one editor or, in a group, its editors and documents.
import type { Text, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { groupOf } from "../../groups/group.js";
import { DocumentMember, EditorMember, type Member } from "../../groups/members/member.js";
import type { Members } from "../../groups/members/members.js";

/** A view only outside a group. Inside one, a view may be given another file's text. */
export type Listed = EditorView | Member;

/** The editor that shows the list. In a group that changes. */
export interface Home {
  readonly view: EditorView;
}

/** Whichever member has its text now, since a host swaps editors and documents. */
export function latestOf(listed: Listed): Listed {
  return listed instanceof EditorView ? listed : listed.latest;
}

/** The editor that has its text now, if any. */
export function editorOf(listed: Listed): EditorView | undefined {
  const latest = latestOf(listed);
  if (latest instanceof EditorView) return latest;
  return latest instanceof EditorMember && !latest.hasLeft ? latest.view : undefined;
}

export function membersOf(view: EditorView): Members | undefined {
  return groupOf(view.state)?.members;
}

export function listedFor(view: EditorView): Listed {
  return membersOf(view)?.byView.get(view) ?? view;
}

/** In the page's order, less those that are known to have no match unless `all` are wanted. */
export function whatToList(view: EditorView, all: boolean): Listed[] {
  const members = membersOf(view)?.inOrder.filter(({ count }) => all || count !== 0);
  for (const member of members ?? []) if (member instanceof EditorMember) member.sync();
  return members ?? [view];
}

export function labelOf(listed: Listed, view: EditorView): string {
  return listed instanceof EditorView ? "" : (membersOf(view)?.labelOf(listed.latest) ?? "");
}

/** A position in a member's text. It follows edits and swaps, which a row's index does not. */
export class Place {
  private doc: Text;
  /** The member that `doc` is from. */
  private owner: Listed;
  /** An edit has deleted its line, so it now lies in another. */
  hasLostLine = false;

  constructor(
    listed: Listed,
    public position: number,
  ) {
    this.owner = latestOf(listed);
    this.doc = this.owner.state.doc;
  }

  get listed(): Listed {
    return latestOf(this.owner);
  }

  get line() {
    return this.doc.lineAt(Math.min(this.position, this.doc.length));
  }

  /** It passes over other members' transactions, and one that it has been told of before. */
  follow({ startState, changes, newDoc }: Transaction, view: EditorView): void {
    const { listed } = this;
    if (editorOf(listed) !== view) return;
    // A successor's text is equal, but need not be the same object.
    if (listed !== this.owner) [this.owner, this.doc] = [listed, startState.doc];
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
  const latest = latestOf(listed);
  return latest instanceof DocumentMember ? !latest.spec.apply : latest.state.readOnly;
}
