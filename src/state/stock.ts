// Living beside @codemirror/search, whose state and panel slot this package uses.
import { SearchQuery, searchPanelOpen, setSearchQuery } from "@codemirror/search";
import { EditorState, type Transaction } from "@codemirror/state";
import { changedQuery, quoteForField } from "./query.js";

/** A longer selection is more likely a place to search in than a text to search for. */
const MAX_SEED_LENGTH = 10_000;

/** The query that finds the selected text, if there is any. */
export function queryForSelection(state: EditorState): SearchQuery | null {
  const { from, to } = state.selection.main;
  if (from === to || to - from > MAX_SEED_LENGTH) return null;
  return changedQuery(state, { search: quoteForField(state, state.doc.sliceString(from, to)) });
}

/** @replit/codemirror-vim highlights its own queries, and clears its marks on any other. */
export function isForVim(query: SearchQuery): boolean {
  return "forVim" in query && Boolean(query.forVim);
}

/**
 * The stock highlighter would run the query on the main thread whenever the panel is open. It
 * does so through the internal `create().highlight`, which this stand-in leaves empty. Should
 * that ever change, the stand-in is just an equal query.
 */
function muted(query: SearchQuery): SearchQuery {
  const { create } = query as { create?: unknown };
  if (typeof create !== "function") return query;
  const mutedCreate = (): object =>
    Object.assign(Object.create(create.call(query) as object) as object, { highlight() {} });
  return Object.assign(Object.create(query) as SearchQuery, { create: mutedCreate });
}

/** The last query that a transaction sets. */
export function querySetBy(tr: Transaction): SearchQuery | undefined {
  return tr.effects.findLast((effect) => effect.is(setSearchQuery))?.value as
    SearchQuery | undefined;
}

export const tameStockSearch = EditorState.transactionExtender.of((tr) => {
  let query = querySetBy(tr);
  if (!query) return null;
  const { startState } = tr;
  // Only `openSearchPanel` opens the panel. Its query has the selection unescaped, and no `test`.
  if (tr.effects.length > 1 && !searchPanelOpen(startState) && searchPanelOpen(tr.state)) {
    query = queryForSelection(startState) ?? (isForVim(query) ? new SearchQuery(query) : query);
  }
  return isForVim(query) ? null : { effects: setSearchQuery.of(muted(query)) };
});
