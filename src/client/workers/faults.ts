// What can go wrong with a question, and what to say then.
import type { EditorState } from "@codemirror/state";
import { messageOf, QueryError } from "../../../worker/protocol/index.js";
import { searchConfig } from "../../state/config.js";
import { translate } from "../../state/format.js";
import { LoadError } from "../loader.js";

/** The call was not at fault, and should be made again on another worker. */
export class RetryOnAnotherWorker extends Error {}

/** A regular expression ran for longer than it was allowed to. */
export class RegExpTimeout extends Error {}

/** A question will not be answered. The message is for the person. */
export class Refusal extends Error {
  constructor(
    message: string,
    /** Code could not be loaded. That says nothing of the query, so a command tries again. */
    readonly lacksCode = false,
  ) {
    super(message);
  }
}

export function refusalFor(error: unknown, state: EditorState): Refusal {
  if (error instanceof QueryError) return new Refusal(translate(state, error.phrase));
  if (error instanceof LoadError) return new Refusal(error.messageIn(state), true);
  if (!(error instanceof RegExpTimeout))
    return new Refusal(
      state.phrase("The search worker keeps failing: $.", state.phrase(messageOf(error))),
    );
  const phrase = "The regular expression took too long, and was stopped after $ ms.";
  return new Refusal(state.phrase(phrase, state.facet(searchConfig).regexpTimeout));
}
