// Where queued commands start from, in one editor or across a group's.
import type { SelectionRange, Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { interrupts } from "../state/origin.js";

/**
 * A command starts from the editor's selection, until someone else sets that. The commands called
 * before then go on from `detached`, and leave the new selection alone.
 */
export interface Cursor {
  detached: SelectionRange | null;
}

/** The cursors of the commands that were called between two such interruptions. */
export class Cursors {
  isDetached = false;
  /** The editor that the commands have come to. */
  editor: EditorView | null = null;
  readonly byEditor = new Map<EditorView, Cursor>();

  in(view: EditorView): Cursor {
    const detached = this.isDetached ? view.state.selection.main : null;
    const cursor = this.byEditor.get(view) ?? { detached };
    this.byEditor.set(view, cursor);
    return cursor;
  }
}

export class CursorKeeper {
  /** For a command that is called now. */
  current = new Cursors();

  /** `inUse` are those of the commands that have yet to end. These were last in the editor `active`. */
  follow(view: EditorView, tr: Transaction, inUse: Cursors[], active: EditorView | null): void {
    if (inUse.length > 0 && interrupts(tr)) {
      const { current } = this;
      [current.isDetached, current.editor] = [true, active];
      for (const [editor, cursor] of current.byEditor)
        cursor.detached = editor.state.selection.main;
      if (active) current.in(active);
      current.in(view).detached = tr.startState.selection.main;
      this.current = new Cursors();
    }
    if (!tr.docChanged) return;
    for (const cursors of new Set(inUse)) {
      const cursor = cursors.byEditor.get(view);
      if (cursor?.detached) cursor.detached = cursor.detached.map(tr.changes);
    }
  }
}
