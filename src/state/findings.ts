// How what the worker has found gets into the state.
import { Annotation, StateEffect, type ChangeDesc, type TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Figure, ViewAnswer } from "../../worker/protocol/index.js";

/** Where the search stands. */
export interface SearchResults {
  status: "idle" | "searching" | "done" | "error";
  count: number;
  /** The 1-based index of the selected match. */
  current: number | null;
  /** Names the cause when `status` is "error". */
  error: string | null;
}

/** What else a host's own find UI may show. */
export interface SearchDetails {
  /** From 0 to 1 while a search is slow enough to show it. */
  progress: number | null;
  /** With `anyTerm`: the matches of each term. */
  termCounts: number[] | null;
  /** What the last replacement with this query did, and how many matches it had to leave. */
  lastReplace: { replaced: number; left: number } | null;
}

export type Stage = "reading" | "parsing" | "searching";

export interface Findings extends SearchResults {
  /** The error is only that code could not be loaded. */
  lacksCode: boolean;
  /** Set while the work is slow enough to show. */
  progress: { stage: Stage; share: number } | null;
  /** The last command's message. It stays until the person acts. */
  notice: string | null;
  /** With `minFragment`: the share of the query that the matches cover. */
  coverage: number | null;
  termCounts: Int32Array | null;
  lastReplace: SearchDetails["lastReplace"];
  /** For the side panel, once suggestions have been asked for. */
  wordTree: readonly Figure[];
}

/** A search that ends sooner goes straight from the old count to the new one, and nothing blinks. */
export const SLOW_MS = 200;

export const setFindings = StateEffect.define<Partial<Findings>>();

/** `since` leads from the text that was asked about to the present one. Nearly always it is empty. */
export const setAnswer = StateEffect.define<ViewAnswer & { since: ChangeDesc }>();

export const showToast = StateEffect.define<string>();

/** A message that is read out, and shown for a moment where it moves nothing. */
export const toast = (text: string) => [showToast.of(text), EditorView.announce.of(text)];

/** Is true on the transactions that only bring search results, so that a host can skip them. */
export const searchUpdate = Annotation.define<boolean>();

/** A transaction that only brings results. It changes nothing that a filter could object to. */
export function resultsOnly(...effects: StateEffect<unknown>[]): TransactionSpec {
  return { effects, annotations: searchUpdate.of(true), filter: false };
}

export function failure({
  message: error,
  lacksCode,
}: {
  message: string;
  lacksCode: boolean;
}): TransactionSpec {
  const nothing = { count: 0, current: null, progress: null, coverage: null, termCounts: null };
  return resultsOnly(setFindings.of({ ...nothing, status: "error", error, lacksCode }));
}
