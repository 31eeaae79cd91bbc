import { getSearchQuery, searchPanelOpen } from "@codemirror/search";
import {
  StateEffect,
  StateField,
  type ChangeDesc,
  type EditorState,
  type Transaction,
} from "@codemirror/state";
import type { Figure, Match, Query, Range } from "../../worker/protocol/index.js";
import { searchConfig } from "../config.js";
import { getSearchOptions, setSearchOptions } from "./options.js";
import { isNewSearch, sameSearch, searchOf, type Search } from "./query.js";
import { statisticsOpen } from "./statistics.js";
import { isForVim, querySetBy } from "./stock.js";

/** Where the search stands. */
export interface SearchResults {
  status: "idle" | "searching" | "done" | "error";
  count: number;
  /** The 1-based index of the selected match. */
  current: number | null;
  /** Names the cause when `status` is "error". */
  error: string | null;
}

export interface Findings extends SearchResults {
  /** The matches in view. */
  visible: readonly Match[];
  /** Set while the work is slow enough to show. */
  progress: { stage: "reading" | "searching"; share: number } | null;
  /** What the last command has to say. */
  notice: string | null;
  /** With `minFragment`: the share of the query that the matches cover. */
  coverage: number | null;
  /** For the side panel, once suggestions have been asked for. */
  wordTree: readonly Figure[];
}

export interface SearchState extends Findings {
  search: Search;
  /** A query has been set since the bar was last closed, so someone wants its results. */
  requested: boolean;
  /** Whether matches are to be highlighted. */
  shown: boolean;
}

export const setFindings = StateEffect.define<Partial<Findings>>();

const nothingFound: Findings = {
  status: "idle",
  count: 0,
  current: null,
  error: null,
  visible: [],
  progress: null,
  notice: null,
  coverage: null,
  wordTree: [],
};

function highlightsShown(state: EditorState): boolean {
  return searchPanelOpen(state) || state.facet(searchConfig).keepHighlights;
}

/** Moves matches through edits, and drops those that an edit may have undone. */
export function mapMatches<Found extends Range>(
  matches: readonly Found[],
  changes: ChangeDesc,
  query: Query,
): readonly Found[] {
  if (changes.empty || matches.length === 0) return matches;
  // For these, the characters beside a match decide too.
  const margin = query.wholeWord || query.regexp || query.maxErrors > 0 ? 1 : 0;
  // Each of these getters walks all the changes.
  const { length: oldLength, newLength } = changes;
  const mapped: Found[] = [];
  let next = 0;
  changes.iterGaps((fromA, fromB, length) => {
    const start = fromA === 0 && fromB === 0 ? 0 : fromA + margin;
    const isLast = fromA + length === oldLength && fromB + length === newLength;
    const end = fromA + length - (isLast ? 0 : margin);
    for (; next < matches.length && matches[next].from < fromA + length; next++) {
      const match = matches[next];
      if (match.from < start || match.to > end) continue;
      mapped.push({ ...match, from: match.from + fromB - fromA, to: match.to + fromB - fromA });
    }
  });
  return mapped;
}

function wanted(state: EditorState, { search, requested, shown }: SearchState): boolean {
  return search.query.search !== "" && (requested || shown || statisticsOpen(state));
}

function nextSearch(search: Search, tr: Transaction): Search {
  const { startState, state } = tr;
  const mayDiffer =
    getSearchQuery(startState) !== getSearchQuery(state) ||
    getSearchOptions(startState) !== getSearchOptions(state) ||
    (search.query.wholeWord && (tr.reconfigured || tr.selection));
  const next = mayDiffer ? searchOf(state) : search;
  return sameSearch(search, next) ? search : next;
}

function follow(value: SearchState, tr: Transaction): SearchState {
  const search = nextSearch(value.search, tr);
  const query = querySetBy(tr);
  const closed = searchPanelOpen(tr.startState) && !searchPanelOpen(tr.state);
  const requested = query ? !isForVim(query) : value.requested && !closed;
  const next = { ...value, search, requested, shown: highlightsShown(tr.state) };
  if (!wanted(tr.state, next)) return { ...next, ...nothingFound };
  const asked = query !== undefined || tr.effects.some((effect) => effect.is(setSearchOptions));
  const retried = value.status === "error" && asked;
  if (value.status === "idle" || retried || isNewSearch(value.search, search, tr.changes)) {
    return { ...next, ...nothingFound, status: "searching" };
  }
  if (tr.docChanged) {
    const visible = mapMatches(value.visible, tr.changes, search.query);
    return { ...next, visible, status: "searching", error: null, current: null, notice: null };
  }
  return tr.newSelection.main.eq(tr.startState.selection.main) ? next : { ...next, current: null };
}

export const searchField = StateField.define<SearchState>({
  create(state) {
    const shown = highlightsShown(state);
    const value = { ...nothingFound, search: searchOf(state), requested: false, shown };
    return wanted(state, value) ? { ...value, status: "searching" } : value;
  },
  update(value, tr) {
    let next = follow(value, tr);
    for (const effect of tr.effects) {
      if (effect.is(setFindings) && next.status !== "idle") next = { ...next, ...effect.value };
    }
    const keys = Object.keys(next) as (keyof SearchState)[];
    return keys.every((key) => next[key] === value[key]) ? value : next;
  },
});

/** The results as they stand. While `status` is "searching", `count` is not yet up to date. */
export function getSearchResults(state: EditorState): SearchResults {
  const { status, count, current, error } = state.field(searchField, false) ?? nothingFound;
  return { status, count, current, error };
}
