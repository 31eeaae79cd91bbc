import type { EditorState, Transaction } from "@codemirror/state";
import type { GroupDocument } from "../state/group.js";
import type { AddedDocument } from "./added.js";
import { Member } from "./member.js";
import type { Place } from "./order.js";

let added = 0;

/** A document with no editor. The group asks the worker about it, and its host makes the changes. */
export class DocumentMember extends Member {
  readonly spec: GroupDocument;
  state: EditorState;
  private readonly number = ++added;

  constructor(
    readonly source: AddedDocument,
    /** Hears that a replacement, or the undoing of one, has changed the text. */
    private readonly onEdit: (member: DocumentMember, tr: Transaction) => void,
  ) {
    super();
    ({ spec: this.spec, state: this.state } = source);
  }

  get place(): Place {
    return this.spec.element ?? this.inheritedPlace ?? this.number;
  }

  get count(): number | null {
    return this.counted;
  }

  get needsCount(): boolean {
    return this.counted === null;
  }

  /** Has the host make a transaction's changes. If the host throws, the text is taken to be as it was. */
  apply(tr: Transaction): void {
    const before = this.state;
    // Set first, so that a `setText` from inside `apply` is compared with the new text, and wins if it differs.
    this.state = tr.state;
    try {
      this.spec.apply?.(tr.changes);
    } catch (error) {
      if (this.state === tr.state) this.state = before;
      throw error;
    }
    this.onEdit(this, tr);
  }
}
