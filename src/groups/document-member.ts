import type { EditorState, Transaction } from "@codemirror/state";
import { logException } from "@codemirror/view";
import type { GroupDocument } from "../state/group.js";
import { Member } from "./member.js";
import type { Place } from "./order.js";

export interface DocumentListener {
  /** A replacement, or the undoing of one, has changed the text. */
  edited(member: DocumentMember, tr: Transaction): void;
  /** The host could not make that change. */
  failed(member: DocumentMember, tr: Transaction): void;
}

let added = 0;

/** A document with no editor. The group asks the worker about it, and its host makes the changes. */
export class DocumentMember extends Member {
  private readonly number = ++added;

  constructor(
    readonly spec: GroupDocument,
    public state: EditorState,
    private readonly listener: DocumentListener,
  ) {
    super();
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

  /** Has the host make a transaction's changes, and returns whether it has. If it fails, the text is taken to be as it was. */
  async apply(tr: Transaction): Promise<boolean> {
    // Set first, so that a `setText` from inside `apply` is ignored if equal, and wins if not.
    this.state = tr.state;
    this.listener.edited(this, tr);
    try {
      await this.spec.apply?.(tr.changes);
      return true;
    } catch (error) {
      logException(tr.startState, error, "Search group");
      if (this.state === tr.state) this.listener.failed(this, tr);
      return false;
    }
  }
}
