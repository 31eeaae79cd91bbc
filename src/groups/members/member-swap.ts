import { DocumentMember, EditorMember, type Member } from "./member.js";

/** Whether one is an editor inside the other's element. */
function isInside(editor: Member, document: Member): boolean {
  if (!(editor instanceof EditorMember && document instanceof DocumentMember)) return false;
  return document.spec.element?.contains(editor.view.dom) ?? false;
}

/**
 * A host swaps a document for an editor, or back, by removing one and adding the other. If it does
 * both in one synchronous run and their texts are equal, they are taken to be the same document.
 */
export class MemberSwap {
  private readonly joined = new Set<Member>();
  private readonly left = new Set<Member>();
  /** Those that had the same text as another candidate, and so may be paired wrongly. */
  private readonly ambiguous = new WeakSet<Member>();

  constructor(private readonly onCertainPair: (old: Member, successor: Member) => void) {}

  noteJoin(member: Member): void {
    const old = this.findSameText(member, this.left);
    if (old) this.pair(old, member, !this.ambiguous.has(old));
    else this.keepUntilMicrotask(member, this.joined);
  }

  noteLeave(member: Member): void {
    this.joined.delete(member);
    if (member.successor) return;
    const successor = this.findSameText(member, this.joined);
    if (successor) this.pair(member, successor, !this.ambiguous.has(successor));
    else this.keepUntilMicrotask(member, this.left);
  }

  pair(old: Member, successor: Member, isCertain = true): void {
    this.left.delete(old);
    this.joined.delete(successor);
    successor.inheritedPlace = old.place;
    if (old instanceof DocumentMember) successor.openedFor = old.spec;
    old.successor = successor;
    if (isCertain) this.onCertainPair(old, successor);
  }

  private findSameText(member: Member, among: Set<Member>): Member | undefined {
    const isDocument = member instanceof DocumentMember;
    const candidates = [...among].filter(
      (other) =>
        other instanceof DocumentMember !== isDocument && other.state.doc.eq(member.state.doc),
    );
    const nested = candidates.find((other) => isInside(member, other) || isInside(other, member));
    if (!nested && candidates.length > 1) for (const other of candidates) this.ambiguous.add(other);
    return nested ?? candidates.at(0);
  }

  private keepUntilMicrotask(member: Member, among: Set<Member>): void {
    if (among.size === 0) queueMicrotask(() => among.clear());
    among.add(member);
  }
}
