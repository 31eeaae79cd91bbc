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
import { getSearchOptions, setSearchOptions } from "./options.js";
import { byCommand, isByPerson, typedInBar } from "./origin.js";
import { barOpen, listOpen, statisticsOpen } from "./panels.js";
import { followSearch, sameSearch, searchOf, type Search } from "./query.js";
import { isForVim, isStockSeed, querySetBy } from "./stock.js";

type Demand = "seed" | "used" | "requested";

export interface SearchState extends Findings {
  search: Search;
  /** Goes up when the search changes, other than by its ranges following an edit. */
  searchVersion: number;
  /**
   * "seed": the query is still whatever the editor began with selected. "used": someone has set or
   * used it. "requested": it has been set since the bar last closed, so someone wants its results.
   */
  demand: Demand;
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

function nextDemand(demand: Demand, tr: Transaction): Demand {
  const { startState, state } = tr;
  const query = querySetBy(tr);
  if (barOpen(startState) && !barOpen(state)) return "used";
  if (query) return isForVim(query) ? "used" : "requested";
  const isUsed =
    tr.annotation(byCommand) !== undefined ||
    listOpen(state) !== listOpen(startState) ||
    statisticsOpen(state) !== statisticsOpen(startState);
  return demand === "seed" && isUsed ? "used" : demand;
}

/** Whether matches are to be highlighted. */
export function marksShown(
  state: EditorState,
  demand = state.field(searchField, false)?.demand,
): boolean {
  const isKept = state.facet(searchConfig).keepHighlights || listOpen(state);
  return barOpen(state) || (isKept && demand !== "seed");
}

function wanted(state: EditorState, { search, demand }: SearchState): boolean {
  const isInPanel = demand === "used" && statisticsOpen(state);
  return (
    search.query.search !== "" && (demand === "requested" || isInPanel || marksShown(state, demand))
  );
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
  const seeking =
    tr.annotation(typedInBar) ?? (value.seeking && !tr.selection && search === value.search);
  const demand = nextDemand(value.demand, tr);
  const notice = isByPerson(tr) ? null : value.notice;
  const isNew = !sameSearch(followSearch(value.search, tr), search);
  const searchVersion = value.searchVersion + Number(isNew);
  const next = { ...value, search, searchVersion, demand, seeking, notice };
  const lastReplace = isNew ? null : value.lastReplace;
  if (!wanted(tr.state, next)) return { ...next, ...nothingFound, lastReplace };
  const asked = querySetBy(tr) || tr.effects.some((effect) => effect.is(setSearchOptions));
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
    const isSeed = !searchPanelOpen(state) && isStockSeed(getSearchQuery(state), state);
    const value: SearchState = {
      ...nothingFound,
      search: searchOf(state),
      searchVersion: 0,
      demand: isSeed ? "seed" : "used",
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
  return marksShown(state) && state.facet(searchConfig).scrollbarMarks;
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
