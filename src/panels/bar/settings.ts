import { setSearchQuery } from "@codemirror/search";
import type { EditorState, StateEffect } from "@codemirror/state";
import { findConflict, isOn, type Query } from "../../../worker/protocol/index.js";
import { getSearchOptions, setSearchOptions } from "../../state/options.js";
import { changedQuery } from "../../state/query.js";
import { searchField } from "../../state/results.js";

/** What the bar has a control for. Some are the stock query's, the others this package's. */
export type Setting = Exclude<keyof Query, "search" | "wordChars" | "within" | "algorithm">;
export type Value = Query[Setting];
export type Change = (name: Setting, value: Value) => void;

/** These change no match. */
export function isForReplacing(name: Setting): name is "preserveCase" | "extendedReplace" {
  return name === "preserveCase" || name === "extendedReplace";
}

export function valueOf(state: EditorState, name: Setting): Value {
  if (isForReplacing(name)) return getSearchOptions(state)[name];
  return state.field(searchField).search.query[name];
}

export function effectFor(state: EditorState, name: Setting, value: Value): StateEffect<unknown> {
  return name in getSearchOptions(state)
    ? setSearchOptions.of({ [name]: value })
    : setSearchQuery.of(changedQuery(state, { [name]: value }));
}

/** Whether turning this on would make a combination that means nothing. */
export function isBlocked(state: EditorState, name: Setting): boolean {
  const { query } = state.field(searchField).search;
  // A regular expression sees the text as it is.
  if (name === "normalize") return query.regexp;
  if (name === "extendedReplace" || name === "unicodeWords")
    return !query.regexp && !valueOf(state, name);
  return !isOn(query[name]) && (findConflict({ ...query, [name]: 1 })?.includes(name) ?? false);
}
