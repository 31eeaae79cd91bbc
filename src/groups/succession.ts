import { DocumentMember } from "./document-member.js";
import type { Member } from "./member.js";

/**
 * A host swaps a document for an editor, or back, by removing one and adding the other. If it does
 * so at the same moment and their texts are equal, they are taken to be the same document.
 */
export class Succession {
  private readonly joined = new Set<Member>();
  private readonly left = new Set<Member>();

  constructor(private readonly onPair: (old: Member, successor: Member) => void) {}

  noteJoin(member: Member): void {
    const old = this.findTwin(member, this.left);
    if (old) this.pair(old, member);
    else this.keepForNow(member, this.joined);
  }

  noteLeave(member: Member): void {
    this.joined.delete(member);
    const successor = member.successor ? null : this.findTwin(member, this.joined);
    if (successor) this.pair(member, successor);
    else if (!member.successor) this.keepForNow(member, this.left);
  }

  pair(old: Member, successor: Member): void {
    this.left.delete(old);
    this.joined.delete(successor);
    successor.inheritedPlace = old.place;
    if (old instanceof DocumentMember) successor.inheritedLabel = old.spec.label;
    old.successor = successor;
    this.onPair(old, successor);
  }

  private findTwin(member: Member, among: Set<Member>): Member | null {
    const isDocument = member instanceof DocumentMember;
    for (const other of among)
      if (other instanceof DocumentMember !== isDocument && other.state.doc.eq(member.state.doc))
        return other;
    return null;
  }

  private keepForNow(member: Member, among: Set<Member>): void {
    if (among.size === 0) queueMicrotask(() => among.clear());
    among.add(member);
  }
}
