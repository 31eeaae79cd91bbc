import { getSearchQuery, searchPanelOpen } from "@codemirror/search";
import { StateField, type EditorState, type Transaction } from "@codemirror/state";
import type { ViewAnswer } from "../../worker/protocol/index.js";
import { searchConfig } from "./config.js";
import {
  setAnswer,
  setFindings,
  type Findings,
  type SearchDetails,
  type SearchResults,
} from "./findings.js";
import { setGroupBar } from "./group.js";
import { getSearchOptions, setSearchOptions } from "./options.js";
import { byCommand, isByPerson, typedInBar } from "./origin.js";
import { listOpen, statisticsOpen } from "./panels.js";
import { followSearch, sameSearch, searchOf, type Search } from "./query.js";
import { isForVim, isStockSeed, querySetBy } from "./stock.js";

export interface SearchState extends Findings {
  search: Search;
  /** Goes up when the search changes, other than by its ranges following an edit. */
  searchVersion: number;
  /** Someone has set or used the query. Until then it is whatever the editor began with selected. */
  chosen: boolean;
  /** A query has been set since the bar was last closed, so someone wants its results. */
  requested: boolean;
  /** Another editor of its group has the bar open. */
  groupBar: boolean;
  /** This editor has, or another of its group. */
  panelOpen: boolean;
  /** Whether matches are to be highlighted. */
  shown: boolean;
  /** The selection is about to move to the match that is nearest to where typing began. */
  seeking: boolean;
  /** Whether `current` has been worked out for the present selection. */
  located: boolean;
}

const nothingFound: Findings = {
  status: "idle",
  count: 0,
  current: null,
  error: null,
  lacksCode: false,
  progress: null,
  notice: null,
  coverage: null,
  termCounts: null,
  lastReplace: null,
  wordTree: [],
};

function highlightsShown(state: EditorState, chosen: boolean): boolean {
  return (
    searchPanelOpen(state) ||
    (chosen && (state.facet(searchConfig).keepHighlights || listOpen(state)))
  );
}

function wanted(state: EditorState, { search, chosen, requested, shown }: SearchState): boolean {
  return search.query.search !== "" && (requested || shown || (chosen && statisticsOpen(state)));
}

const mayChangeLanguage = ({ query }: Search, tr: Transaction) =>
  tr.reconfigured && query.syntax !== "all";

function nextSearch(search: Search, tr: Transaction): Search {
  const { startState, state } = tr;
  const mayDiffer =
    getSearchQuery(startState) !== getSearchQuery(state) ||
    getSearchOptions(startState) !== getSearchOptions(state) ||
    (search.query.wholeWord && (tr.reconfigured || tr.selection));
  const next = mayDiffer ? searchOf(state) : search;
  if (!sameSearch(search, next)) return next;
  return mayChangeLanguage(search, tr) ? { ...search } : search;
}

function follow(value: SearchState, tr: Transaction): SearchState {
  const search = nextSearch(value.search, tr);
  const query = querySetBy(tr);
  const fromGroupBar = tr.effects.findLast((effect) => effect.is(setGroupBar))?.value as
    boolean | undefined;
  const groupBar =
    (fromGroupBar ?? value.groupBar) &&
    !searchPanelOpen(tr.state) &&
    !!tr.state.facet(searchConfig).group;
  const panelOpen = groupBar || searchPanelOpen(tr.state);
  const closed = value.panelOpen && !panelOpen;
  const requested = !closed && (query ? !isForVim(query) : value.requested);
  const seeking =
    tr.annotation(typedInBar) ?? (value.seeking && !tr.selection && search === value.search);
  const chosen =
    value.chosen ||
    query !== undefined ||
    tr.annotation(byCommand) !== undefined ||
    listOpen(tr.state) !== listOpen(tr.startState) ||
    statisticsOpen(tr.state) !== statisticsOpen(tr.startState);
  const shown = groupBar || highlightsShown(tr.state, chosen);
  const notice = isByPerson(tr) ? null : value.notice;
  const isNew = !sameSearch(followSearch(value.search, tr), search);
  const searchVersion = value.searchVersion + Number(isNew);
  const next = {
    ...value,
    search,
    searchVersion,
    chosen,
    requested,
    groupBar,
    panelOpen,
    seeking,
    shown,
    notice,
  };
  const lastReplace = isNew ? null : value.lastReplace;
  if (!wanted(tr.state, next)) return { ...next, ...nothingFound, lastReplace };
  const asked = query !== undefined || tr.effects.some((effect) => effect.is(setSearchOptions));
  const retried = value.status === "error" && asked;
  if (value.status === "idle" || retried || isNew) {
    return { ...next, ...nothingFound, lastReplace, status: "searching" };
  }
  if (tr.docChanged || mayChangeLanguage(search, tr))
    return { ...next, status: "searching", error: null, current: null };
  const { main } = tr.newSelection;
  if (main.eq(tr.startState.selection.main)) return next;
  // Only a regular expression has empty matches, so moving the caret mostly needs no question.
  return { ...next, current: null, located: main.empty && !search.query.regexp };
}

function answered(
  value: SearchState,
  answer: ViewAnswer,
  isFresh: boolean,
  tr: Transaction,
): SearchState {
  const { from, to } = tr.newSelection.main;
  const isSelected = answer.selection.from === from && answer.selection.to === to;
  const located = isFresh && (isSelected || answer.count === 0);
  return {
    ...value,
    status: isFresh ? "done" : "searching",
    count: answer.count,
    coverage: answer.coverage,
    termCounts: answer.termCounts,
    current: located ? answer.current : null,
    located,
    seeking: false,
    progress: null,
    error: null,
  };
}

export const searchField = StateField.define<SearchState>({
  create(state) {
    const chosen = searchPanelOpen(state) || !isStockSeed(getSearchQuery(state), state);
    const value = {
      ...nothingFound,
      search: searchOf(state),
      searchVersion: 0,
      chosen,
      requested: false,
      groupBar: false,
      panelOpen: searchPanelOpen(state),
      shown: highlightsShown(state, chosen),
      seeking: false,
      located: false,
    };
    return wanted(state, value) ? { ...value, status: "searching" } : value;
  },
  update(value, tr) {
    let next = follow(value, tr);
    for (const effect of tr.effects) {
      const isIdle = next.status === "idle";
      if (effect.is(setFindings) && (!isIdle || effect.value.lastReplace || effect.value.notice))
        next = { ...next, ...effect.value };
      if (effect.is(setAnswer) && !isIdle)
        next = answered(next, effect.value, effect.value.since.empty && !tr.docChanged, tr);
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

export function isNewSearch(update: { startState: EditorState; state: EditorState }): boolean {
  const { startState, state } = update;
  return startState.field(searchField).searchVersion !== state.field(searchField).searchVersion;
}

/** Whether the search has failed only because code could not be loaded. */
export function lacksCode(state: EditorState): boolean {
  const findings = state.field(searchField, false);
  return findings?.status === "error" && findings.lacksCode;
}

/** Whether the marks along the scrollbar have their lane. */
export function laneShown(state: EditorState): boolean {
  return state.field(searchField).shown && state.facet(searchConfig).scrollbarMarks;
}

/** More of how the search stands, for a host's own find UI. */
export function getSearchDetails(state: EditorState): SearchDetails {
  const { progress, termCounts, lastReplace } = state.field(searchField, false) ?? nothingFound;
  return {
    progress: progress?.share ?? null,
    termCounts: termCounts && [...termCounts],
    lastReplace,
  };
}
