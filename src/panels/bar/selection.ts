// What the bar makes of the editor's selection: a place to search in, or a text to search for.
import { getSearchQuery, setSearchQuery, type SearchQuery } from "@codemirror/search";
import type { EditorState, Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { sameRanges, Scope, type Range } from "../../../worker/protocol/index.js";
import { clientOf } from "../../client/client.js";
import { dispatch, whenApplied } from "../../client/dispatch.js";
import { activeEditor } from "../../commands/command.js";
import { hasStrayed } from "../../commands/place.js";
import { fromGroup } from "../../state/group.js";
import { getSearchOptions, setSearchOptions } from "../../state/options.js";
import { byCommand, typedInBar } from "../../state/origin.js";
import { isStockSeed, queryForSelection, querySetBy } from "../../state/stock.js";
import { followRanges } from "../../state/within.js";

const withText = (ranges: readonly Range[]) => ranges.filter(({ from, to }) => from < to);

/** "Find in selection": the bar's own use of `within`. */
export class SelectionScope {
  /** The text of the last selection that the search did not make itself. */
  private ranges!: readonly Range[];
  /** Whose that is. In a group it need not be the bar's editor. */
  editor!: EditorView;
  /** The present ranges are the bar's, not the host's. */
  private owned = false;

  constructor(private readonly view: EditorView) {
    this.takeFrom(view);
  }

  takeFrom(editor: EditorView, ranges: readonly Range[] = editor.state.selection.ranges): void {
    this.editor = editor;
    this.ranges = withText(ranges);
  }

  get on(): boolean {
    return getSearchOptions(this.view.state).within !== null;
  }

  get available(): boolean {
    return this.on || this.ranges.some(({ from, to }) => from < to);
  }

  /** Whether it is on, and the person has since selected what looks like a place and not a query. */
  get wantsSelection(): boolean {
    const { state } = this.view;
    const { main, ranges } = state.selection;
    if (!this.owned || main.empty || !sameRanges(withText(ranges), this.ranges)) return false;
    const line = state.doc.lineAt(main.from);
    if (ranges.length > 1 || main.to > line.to || main.to - main.from === line.length) return true;
    const isInside = new Scope(getSearchOptions(state).within).contains(main.from, main.to);
    return !isInside && /\s/.test(state.sliceDoc(main.from, main.to));
  }

  follow(tr: Transaction, view: EditorView): void {
    if (tr.annotation(fromGroup)) return;
    if (tr.selection && !tr.annotation(byCommand)) this.takeFrom(view, tr.selection.ranges);
    else if (view === this.editor) this.ranges = followRanges(this.ranges, tr);
    if (
      tr.effects.some((effect) => effect.is(setSearchOptions) && effect.value.within !== undefined)
    )
      this.owned = false;
  }

  set(on: boolean): void {
    const view = on ? this.editor : this.view;
    dispatch(view, () => {
      const within = on ? withText(this.ranges) : null;
      // The match that typing has selected may now be outside.
      return {
        effects: setSearchOptions.of({ within }),
        annotations: hasStrayed(activeEditor(view)) ? typedInBar.of(true) : [],
      };
    });
    whenApplied(view, () => (this.owned = on));
  }

  /** With the bar gone, nothing would show why a later search misses the rest of the text. */
  destroy(): void {
    const { view } = this;
    const client = clientOf(view);
    if (!this.owned || !client) return;
    queueMicrotask(
      () =>
        client.destroyed ||
        dispatch(view, () => ({ effects: setSearchOptions.of({ within: null }) })),
    );
  }
}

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
