import { getSearchQuery, setSearchQuery, type SearchQuery } from "@codemirror/search";
import type { Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { findFields } from "../../commands/open.js";
import { queryForSelection, querySetBy } from "../../state/stock.js";

/**
 * The stock `openSearchPanel` sets the selection unescaped, drops `replace` and `test`, and at
 * once focuses the field. That sequence gives it away, and the right query is set instead.
 */
export class Seeding {
  private correction: SearchQuery | null = null;

  constructor(
    private readonly view: EditorView,
    private readonly field: HTMLTextAreaElement,
  ) {
    findFields.set(view, field);
    field.addEventListener("focus", () => {
      const { correction } = this;
      this.correction = null;
      if (correction) view.dispatch({ effects: setSearchQuery.of(correction) });
    });
  }

  follow(tr: Transaction): void {
    const query = querySetBy(tr);
    const { startState } = tr;
    const { from, to } = startState.selection.main;
    this.correction = null;
    if (!query || query === getSearchQuery(startState) || query.replace || query.test) return;
    if (from === to || to - from > query.search.length) return;
    const text = startState.sliceDoc(from, to);
    if (query.search !== (query.literal ? text : text.replaceAll("\n", "\\n"))) return;
    this.correction = queryForSelection(startState);
    queueMicrotask(() => (this.correction = null));
  }

  destroy(): void {
    if (findFields.get(this.view) === this.field) findFields.delete(this.view);
  }
}
