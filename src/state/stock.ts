// Living beside @codemirror/search, whose state and panel slot this package uses.
import { searchPanelOpen, SearchQuery, setSearchQuery } from "@codemirror/search";
import { EditorState, Facet, type Transaction } from "@codemirror/state";
import { optionsField } from "./options.js";
import { changedQuery, quoteForField } from "./query.js";
import { intercepting, type StockRunner } from "./stock-keys.js";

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

/** Whether this is what @codemirror/search makes of the selection when it starts or opens. */
export function isStockSeed(query: SearchQuery, state: EditorState): boolean {
  const { from, to } = state.selection.main;
  if (query.replace || query.test || from === to || to - from > query.search.length) return false;
  const text = state.sliceDoc(from, to);
  return query.search === (query.literal ? text : text.replaceAll("\n", "\\n"));
}

/** Whether this editor, or another of its group, shows our bar. */
export const barShown = Facet.define<boolean, boolean>({
  combine: (values) => values.includes(true),
});

const mutedQueries = new WeakSet<SearchQuery>();

/**
 * The stock highlighter would run the query on the main thread whenever the panel is open. It
 * does so through the internal `create().highlight`, which in this copy passes over the editors
 * that have this extension. Keys that a host has bound to stock commands are intercepted in the same
 * way. Otherwise the copy is the query, so a host may save or forward it.
 */
function muted(query: SearchQuery): SearchQuery {
  const { create } = query as { create?: () => StockRunner };
  if (!create) return query;
  const mutedCreate = (): StockRunner => {
    const runner = create.call(query);
    const highlight: StockRunner["highlight"] = (state, ...rest) => {
      if (isForVim(query) || !state.field(optionsField, false)) runner.highlight?.(state, ...rest);
    };
    return Object.assign(
      intercepting(runner, (state) => state.facet(barShown)),
      { highlight },
    );
  };
  const copy = Object.assign(new SearchQuery(query), query);
  mutedQueries.add(copy);
  return Object.defineProperty(copy, "create", { value: mutedCreate });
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
  if (mutedQueries.has(query) || (isForVim(query) && !tr.state.facet(barShown))) return null;
  return { effects: setSearchQuery.of(muted(query)) };
});
