import type { Text, Transaction } from "@codemirror/state";
import type { Listed } from "./listed.js";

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
