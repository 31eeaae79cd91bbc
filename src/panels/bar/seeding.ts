// Opening a bar that is open already puts the selected text in its field.
import {
  getSearchQuery,
  openSearchPanel,
  setSearchQuery,
  type SearchQuery,
} from "@codemirror/search";
import type { Transaction } from "@codemirror/state";
import type { Command, EditorView } from "@codemirror/view";
import { queryForSelection, querySetBy } from "../../state/stock.js";

/** A host may keep its panels outside the editor's own element. */
const fields = new WeakMap<EditorView, HTMLTextAreaElement>();

export function hasBar(view: EditorView): boolean {
  return fields.has(view);
}

export const openBar: Command = (view) => {
  const field = fields.get(view);
  if (!field) return openSearchPanel(view);
  const query = view.hasFocus && queryForSelection(view.state);
  field.focus();
  if (query) view.dispatch({ effects: setSearchQuery.of(query) });
  field.select();
  return true;
};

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
    fields.set(view, field);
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
    if (fields.get(this.view) === this.field) fields.delete(this.view);
  }
}
