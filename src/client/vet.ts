import type { EditorState } from "@codemirror/state";
import {
  QueryError,
  Spans,
  type Candidates,
  type SentQuery,
  type Verdicts,
} from "../../worker/protocol/index.js";
import type { Search } from "../state/query.js";
import { messageOf } from "./workers/faults.js";

/** The `test` itself stays on this thread. The worker is only told that there is one. */
export function sentQueryOf({ query, test, syntaxRanges }: Search): SentQuery {
  return { ...query, vetted: test !== undefined, syntaxRanges };
}

/** Runs the host's `test` on the candidates of the worker's last reply. */
export function vet(
  candidates: Candidates | undefined,
  { test }: Search,
  state: EditorState,
): Verdicts | undefined {
  if (!candidates || !test) return undefined;
  const spans = new Spans(candidates.spans);
  try {
    const accepted = Uint8Array.from({ length: spans.length }, (_, index) => {
      const [from, to] = [spans.from(index), spans.to(index)];
      return test(state.doc.sliceString(from, to), state, from, to) ? 1 : 0;
    });
    return { page: candidates.page, accepted };
  } catch (cause) {
    throw new QueryError("The query's test function threw an error: $.", messageOf(cause));
  }
}
