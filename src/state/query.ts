import { getSearchQuery, SearchQuery } from "@codemirror/search";
import type { EditorState, Transaction } from "@codemirror/state";
import {
  sameQuery,
  unescape,
  type Query,
  type SearchOptions,
} from "../../worker/protocol/index.js";
import { getSearchOptions } from "./options.js";
import { followWithin } from "./within.js";

/** A query for the worker, with the part of it that has to stay on the main thread. */
export interface Search {
  query: Query;
  test: SearchQuery["test"];
  /** Added on the way to the worker, for the text that is searched. */
  syntaxRanges?: Int32Array;
}

/** A query with its options, where they are not those of the editor that is searched. */
export interface Asked {
  query: SearchQuery;
  options: SearchOptions;
}

type QueryChanges = Partial<ConstructorParameters<typeof SearchQuery>[0]>;

/** The present query with some settings changed. The rest stay, `literal` and `test` too. */
export function changedQuery(state: EditorState, changes: QueryChanges): SearchQuery {
  return new SearchQuery({ ...getSearchQuery(state), ...changes });
}

export function wordCharsIn(state: EditorState): string {
  return state.languageDataAt<string>("wordChars", state.selection.main.head)[0] ?? "";
}

export function searchOf(state: EditorState, asked?: Asked): Search {
  const { search, literal, caseSensitive, wholeWord, regexp, test } =
    asked?.query ?? getSearchQuery(state);
  const text = literal || regexp ? search : unescape(search);
  const query = {
    ...(asked?.options ?? getSearchOptions(state)),
    search: text.replaceAll("\r\n", "\n"),
    caseSensitive,
    wholeWord,
    regexp,
    wordChars: wholeWord ? wordCharsIn(state) : "",
    // These do not bear on what matches, so changing them must not start a new search.
    extendedReplace: false,
    preserveCase: false,
  };
  return { query, test };
}

export function sameSearch(a: Search, b: Search): boolean {
  return (
    a === b ||
    (a.test === b.test && a.syntaxRanges === b.syntaxRanges && sameQuery(a.query, b.query))
  );
}

export function followSearch(search: Search, tr: Transaction): Search {
  const query = followWithin(search.query, tr);
  return query === search.query ? search : { ...search, query };
}

/** What to put in the field so that it finds exactly this text. */
export function quoteForField(state: EditorState, text: string): string {
  const { regexp, literal } = getSearchQuery(state);
  if (regexp) return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("\n", "\\n");
  const escaped = literal ? text : text.replace(/\\(?=[nrt\\\n])/g, "\\\\").replaceAll("\n", "\\n");
  const isPhrase = getSearchOptions(state).anyTerm && /[\s"]/.test(text);
  return isPhrase ? `"${escaped.replaceAll('"', '""')}"` : escaped;
}

/** Whether the state has a language, from any copy of @codemirror/language. That package need not be loaded. */
export function hasLanguage(state: EditorState): boolean {
  // Its field has a tree and a parse context. CodeMirror has no public way to list fields.
  const { values = [] } = state as { values?: ({ tree?: unknown; context?: unknown } | null)[] };
  return values.some((value) => value?.tree && value.context);
}

/** Whether a transaction changes the text in a field, and no setting. */
export function onlyTypes({ startState, state, reconfigured }: Transaction): boolean {
  const [before, now] = [getSearchQuery(startState), getSearchQuery(state)];
  const flags = ["caseSensitive", "wholeWord", "regexp", "literal"] as const;
  return (
    !reconfigured &&
    (before.search !== now.search || before.replace !== now.replace) &&
    flags.every((flag) => before[flag] === now[flag]) &&
    getSearchOptions(startState) === getSearchOptions(state)
  );
}
