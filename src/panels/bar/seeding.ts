import { getSearchQuery, setSearchQuery, type SearchQuery } from "@codemirror/search";
import type { EditorState, Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { dispatch, whenApplied } from "../../client/dispatch.js";
import { isStockSeed, queryForSelection, querySetBy } from "../../state/stock.js";
import type { SelectionScope } from "./selection-scope.js";

/** What becomes of the selection when a bar that is open is opened again. */
export class Seeding {
  /** The state before a transaction that may be the stock `openSearchPanel`'s. */
  private beforeStock: EditorState | null = null;

  constructor(
    private readonly view: EditorView,
    private readonly field: HTMLTextAreaElement,
    private readonly scope: SelectionScope,
  ) {
    // The stock command sets the selection unescaped, drops `replace` and `test`, and at once
    // focuses the field. That sequence is detected here, and the right query is set instead.
    field.addEventListener("focus", () => {
      const { beforeStock } = this;
      this.beforeStock = null;
      if (beforeStock) this.takeSelection(beforeStock);
    });
  }

  reopen(): void {
    const { view, field } = this;
    const { hasFocus } = view;
    field.focus();
    if (hasFocus) this.takeSelection(view.state);
    whenApplied(view, () => field.select());
  }

  follow(tr: Transaction): void {
    const query = querySetBy(tr);
    const { startState } = tr;
    // With a long selection the stock command sets the query that was there.
    const isLikeStock = (set: SearchQuery) =>
      isStockSeed(set, startState) ||
      (set.eq(getSearchQuery(startState)) && this.scope.wantsSelection);
    this.beforeStock = query && isLikeStock(query) ? startState : null;
    if (this.beforeStock) queueMicrotask(() => (this.beforeStock = null));
  }

  /** It is either the new place to search in, or the new text to search for. */
  private takeSelection(state: EditorState): void {
    const isPlace = this.scope.wantsSelection;
    const query = isPlace ? getSearchQuery(state) : queryForSelection(state);
    if (query && query !== getSearchQuery(this.view.state))
      dispatch(this.view, () => ({ effects: setSearchQuery.of(query) }));
    if (isPlace) this.scope.set(true);
  }
}
