// When to give up on a question, and what to say then.
import type { EditorState } from "@codemirror/state";
import { QueryError } from "../../worker/protocol/index.js";
import { searchConfig } from "../state/config.js";
import { translate } from "../state/format.js";
import { LoadError } from "./loader.js";
import { messageOf, RegExpTimeout } from "./workers/faults.js";

/** How long work that nobody wants any more may hold up the new query. */
export const OVERTIME_MS = 200;
/** After this many workers have failed in a row, no other is tried. */
export const MAX_FAILURES = 3;

export function describeFault(error: unknown, state: EditorState): string {
  if (error instanceof QueryError) return translate(state, error.phrase);
  if (error instanceof LoadError) return error.messageIn(state);
  if (!(error instanceof RegExpTimeout))
    return state.phrase("The search worker keeps failing: $.", state.phrase(messageOf(error)));
  const phrase = "The regular expression took too long, and was stopped after $ ms.";
  return state.phrase(phrase, state.facet(searchConfig).regexpTimeout);
}
