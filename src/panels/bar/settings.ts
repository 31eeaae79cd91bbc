// What the bar has controls for, how each is changed, and what stands in its way.
import { getSearchQuery, setSearchQuery } from "@codemirror/search";
import type { EditorState, StateEffect } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import {
  defaultOptions,
  findConflict,
  isOn,
  type Query,
  type SearchOptions,
} from "../../../worker/protocol/index.js";
import { dispatch } from "../../client/dispatch.js";
import { seekAhead } from "../../commands/navigate.js";
import { hasControl, type Control } from "../../state/config.js";
import { toast } from "../../state/findings.js";
import { getSearchOptions, setSearchOptions } from "../../state/options.js";
import { typedInBar } from "../../state/origin.js";
import { changedQuery, type Asked } from "../../state/query.js";
import { searchField } from "../../state/results.js";
import { say } from "./status.js";

export const LABELS = {
  caseSensitive: "match case",
  wholeWord: "by word",
  regexp: "regexp",
  literal: "Backslashes as typed",
  syntax: "Search in",
  ignoreAccents: "Ignore accents",
  ignoreTypography: "Ignore typography",
  normalize: "Unicode equivalence",
  overlap: "Overlapping matches",
  spacing: "Spacing",
  anyTerm: "Any of several terms",
  maxErrors: "Allow typos",
  minFragment: "Find fragments",
  unicodeWords: "Unicode words",
  extendedReplace: "Extended replacements",
  preserveCase: "Preserve case",
};

/** Some are the stock query's, the others this package's. */
export type Setting = keyof typeof LABELS;

/** Its `search` is the field's text, with any escapes. */
export type Settings = Omit<Query, "wordChars"> & { literal: boolean; replace: string };
export type Changes = Partial<Settings>;
export type Value = Settings[Setting];

export function settingsOf(state: EditorState): Settings {
  return { ...getSearchQuery(state), ...getSearchOptions(state) };
}

/** These are in the bar itself, and the others in its menu. */
const IN_BAR = ["search", "caseSensitive", "wholeWord", "regexp", "within", "preserveCase"];

/** Whether the person has a control for each of these changes, and so could take it back. */
export function canChange(state: EditorState, changes: Changes): boolean {
  return Object.keys(changes).every(
    (name) =>
      hasControl(state, name as Control) && (IN_BAR.includes(name) || hasControl(state, "options")),
  );
}

function split(changes: Changes): { query: Changes; options: Partial<SearchOptions> } {
  const only = (areOptions: boolean) =>
    Object.fromEntries(
      Object.entries(changes).filter(([name]) => name in defaultOptions === areOptions),
    );
  return { query: only(false), options: only(true) };
}

export function withChanges(state: EditorState, changes: Changes): Asked {
  const { query, options } = split(changes);
  return { query: changedQuery(state, query), options: { ...getSearchOptions(state), ...options } };
}

function effectsFor(state: EditorState, changes: Changes): StateEffect<unknown>[] {
  const { query, options } = split(changes);
  return [
    ...(Object.keys(query).length > 0 ? [setSearchQuery.of(changedQuery(state, query))] : []),
    ...(Object.keys(options).length > 0 ? [setSearchOptions.of(options)] : []),
  ];
}

const FOR_REPLACING = ["replace", "preserveCase", "extendedReplace"];

/** If the matches may change, the selection then seeks the nearest one. */
export function change(
  view: EditorView,
  changes: Changes,
  also: StateEffect<unknown>[] = [],
): void {
  const seeks = Object.keys(changes).some((name) => !FOR_REPLACING.includes(name));
  dispatch(view, () => ({
    effects: [...effectsFor(view.state, changes), ...also],
    annotations: seeks ? typedInBar.of(true) : [],
  }));
}

/** The person has changed the find field. */
export function searchFor(view: EditorView, search: string): void {
  const textNow = () => getSearchQuery(view.state).search;
  const before = textNow();
  const query = () => changedQuery(view.state, { search });
  try {
    if (search !== before) dispatch(view, () => seekAhead(view, query()));
  } finally {
    // A host may drop that transaction for its selection, or throw, and the key must not go with it.
    dispatch(
      view,
      () =>
        textNow() === before && {
          effects: setSearchQuery.of(query()),
          annotations: typedInBar.of(true),
        },
    );
  }
}

/** What else must change for a setting to be turned on, or to take effect. Empty if nothing blocks it. */
export function prerequisites(state: EditorState, name: Setting): Changes {
  const { query } = state.field(searchField).search;
  // A regular expression sees the text as it is.
  if (name === "normalize") return query.regexp ? { regexp: false } : {};
  const settings = settingsOf(state);
  if (isOn(settings[name])) return {};
  if (name === "extendedReplace" || name === "unicodeWords")
    return query.regexp ? {} : { regexp: true, ...prerequisites(state, "regexp") };
  const off: Changes = { ...defaultOptions, regexp: false, wholeWord: false };
  const blockers = (Object.keys(LABELS) as Setting[]).filter(
    (other) => isOn(settings[other]) && findConflict({ ...query, ...off, [name]: 1, [other]: 1 }),
  );
  return Object.fromEntries(blockers.map((other) => [other, off[other]]));
}

/** A sentence on the settings that these changes turn on, and one on those that they turn off. */
function describe(state: EditorState, changes: Changes, on: string, off: string): string {
  const sentence = (text: string, areOn: boolean) => {
    const names = (Object.keys(changes) as Setting[]).filter(
      (name) => isOn(changes[name] ?? false) === areOn,
    );
    const labels = names.map((name) => state.phrase(LABELS[name]));
    return labels.length > 0 ? [state.phrase(text, labels.join(", "))] : [];
  };
  return [...sentence(on, true), ...sentence(off, false)].join(" ");
}

/** What a click on a blocked control does besides, or why it does nothing. Empty for one that is not blocked. */
export function reasonFor(state: EditorState, needed: Changes): string {
  return canChange(state, needed)
    ? describe(state, needed, "Turns on “$”.", "Turns off “$”.")
    : describe(state, needed, "Needs “$”.", "Cannot be used with “$”.");
}

/** Makes way for a blocked control, and says how. A setting that has no control is the host's, and stays. */
export function unblock(view: EditorView, needed: Changes, changes: Changes = {}): void {
  if (!canChange(view.state, needed)) return say(view, reasonFor(view.state, needed));
  const said = describe(view.state, needed, "Turned on “$”.", "Turned off “$”.");
  change(view, { ...needed, ...changes }, said ? toast(said) : []);
}

/** Sets what a control stands for, and whatever that needs. */
export function choose(view: EditorView, name: Setting, value: Value): void {
  unblock(view, prerequisites(view.state, name), { [name]: value });
}
