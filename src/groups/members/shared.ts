import { getSearchQuery, searchPanelOpen, SearchQuery } from "@codemirror/search";
import type { EditorState, Transaction } from "@codemirror/state";
import { mergeOptions } from "../../../worker/protocol/index.js";
import { getSearchOptions, setSearchOptions } from "../../state/options.js";
import { listField, showList, showPreview } from "../../state/panels.js";
import { sameSearch, searchOf, type Asked } from "../../state/query.js";
import { searchField } from "../../state/results.js";
import { isForVim, queryForSelection, querySetBy } from "../../state/stock.js";
import { followWithin } from "../../state/within.js";

/** What a group's members have in common. It is kept apart from their states, any of which may be behind. */
export interface SharedSearch extends Asked {
  /** The member that the ranges of `options.within` are in. */
  scoped: object | null;
  /** With "this editor only": the member that has the bar. */
  only: object | null;
  list: boolean;
  preview: boolean;
  barOpen: boolean;
  /** A query has been set since the bar was last closed. */
  requested: boolean;
  /** Goes up when the matches may differ. */
  searchVersion: number;
}

export function firstShared(member: object | null, state: EditorState): SharedSearch {
  return {
    query: getSearchQuery(state),
    options: getSearchOptions(state),
    scoped: member,
    only: null,
    list: state.field(listField, false) ?? false,
    preview: false,
    barOpen: false,
    requested: state.field(searchField, false)?.demand === "requested",
    searchVersion: 0,
  };
}

/** Whether the search keeps to another member. */
export function isLeftOut({ options, scoped, only }: SharedSearch, member: object): boolean {
  return (options.within !== null && scoped !== member) || (only !== null && only !== member);
}

export function withOnly(shared: SharedSearch, only: object | null): SharedSearch {
  return only === shared.only
    ? shared
    : { ...shared, only, searchVersion: shared.searchVersion + 1 };
}

export function afterEdit(shared: SharedSearch, member: object, tr: Transaction): SharedSearch {
  const options = shared.scoped === member ? followWithin(shared.options, tr) : shared.options;
  return options === shared.options ? shared : { ...shared, options };
}

export function withoutRanges(shared: SharedSearch): SharedSearch {
  const options = { ...shared.options, within: null };
  return { ...shared, options, scoped: null, searchVersion: shared.searchVersion + 1 };
}

/** Opening the bar sets the editor's last query again, with the selected text if there is any. */
function queryOnOpening({ query }: SharedSearch, { startState }: Transaction): SearchQuery {
  const search = queryForSelection(startState)?.search;
  return search === undefined ? query : new SearchQuery({ ...query, search });
}

/** Takes over what a member's transaction sets, and no more. If that is nothing, it returns `shared` itself. */
export function afterSetting(
  shared: SharedSearch,
  member: object,
  tr: Transaction,
  isStale: boolean,
): SharedSearch {
  const { startState, state } = tr;
  let next = shared;
  if (querySetBy(tr)) {
    const opens = searchPanelOpen(state) && !searchPanelOpen(startState);
    const query = opens && isStale ? queryOnOpening(shared, tr) : getSearchQuery(state);
    next = { ...next, query, requested: !isForVim(query) };
  }
  for (const effect of tr.effects) {
    if (effect.is(showList)) next = { ...next, list: effect.value };
    if (effect.is(showPreview)) next = { ...next, preview: effect.value };
    if (!effect.is(setSearchOptions)) continue;
    const { within, ...rest } = effect.value;
    // The others have no ranges, and a host may pass that back with their other options.
    const isEcho = within?.length === 0 && isLeftOut(next, member);
    const options = mergeOptions(next.options, rest);
    // The editor's own array, since what undo restores goes with that.
    next =
      within === undefined || isEcho
        ? { ...next, options }
        : {
            ...next,
            options: { ...options, within: getSearchOptions(state).within },
            scoped: member,
          };
  }
  const isSame =
    next === shared ||
    (sameSearch(searchOf(state, shared), searchOf(state, next)) &&
      (next.scoped === shared.scoped || !next.options.within));
  return isSame ? next : { ...next, searchVersion: shared.searchVersion + 1 };
}
