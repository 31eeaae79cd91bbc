import type { ChangeDesc, SelectionRange } from "@codemirror/state";
import type { Cursor } from "./call.js";
import type { Member } from "../groups/member.js";

/** A `Cursor` for a whole group: where its queued commands go on from, once someone else has set a selection. */
export class Cursors {
  isDetached = false;
  /** The editor that they have come to. */
  at: Member | null = null;
  private readonly byMember = new Map<Member, Cursor>();

  in(member: Member): Cursor {
    const detached = this.isDetached ? member.view.state.selection.main : null;
    const cursor = this.byMember.get(member) ?? { detached, inGroup: true };
    this.byMember.set(member, cursor);
    return cursor;
  }

  /** The commands were in `active`, when the selection of `moved` was taken from `before`. */
  detach(active: Member | null, moved: Member, before: SelectionRange): void {
    this.isDetached = true;
    this.at = active;
    for (const [{ view }, cursor] of this.byMember) cursor.detached = view.state.selection.main;
    if (active) this.in(active);
    this.in(moved).detached = before;
  }

  edited(member: Member, changes: ChangeDesc): void {
    const cursor = this.byMember.get(member);
    if (cursor?.detached) cursor.detached = cursor.detached.map(changes);
  }
}
