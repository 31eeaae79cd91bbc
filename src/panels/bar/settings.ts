import { setSearchQuery } from "@codemirror/search";
import type { EditorState, StateEffect } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { findConflict, isOn, type Query } from "../../../worker/protocol/index.js";
import { dispatch } from "../../client/dispatch.js";
import { getSearchOptions, setSearchOptions } from "../../state/options.js";
import { typedInBar } from "../../state/origin.js";
import { changedQuery } from "../../state/query.js";
import { searchField } from "../../state/results.js";

/** What the bar has a control for. Some are the stock query's, the others this package's. */
export type Setting = Exclude<keyof Query, "search" | "wordChars" | "within" | "algorithm">;
export type Value = Query[Setting];

/** These change no match. */
function isForReplacing(name: Setting): name is "preserveCase" | "extendedReplace" {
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

/** The selection then seeks the nearest match. */
export function changeAndSeek(view: EditorView, effects: () => StateEffect<unknown>[]): void {
  dispatch(view, () => ({ effects: effects(), annotations: typedInBar.of(true) }));
}

export function searchFor(view: EditorView, search: string): void {
  changeAndSeek(view, () => [setSearchQuery.of(changedQuery(view.state, { search }))]);
}

export function change(view: EditorView, name: Setting, value: Value): void {
  const effects = () => [effectFor(view.state, name, value)];
  if (isForReplacing(name)) dispatch(view, () => ({ effects: effects() }));
  else changeAndSeek(view, effects);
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
