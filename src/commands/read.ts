import type { EditorView } from "@codemirror/view";
import {
  detailOf,
  Spans,
  type Match,
  type MatcherStatistics,
} from "../../worker/protocol/index.js";
import { clientOf } from "../client/client.js";
import type { SearchResults } from "../state/findings.js";
import { mapMatches } from "../state/mapping.js";
import { getSearchResults } from "../state/results.js";
import { Call } from "./call.js";

const NO_EXTENSION = "This editor has no workerSearch() extension.";

/** Resolves once the results fit the present document and query, and queued commands have run. */
export function searchSettled(view: EditorView): Promise<SearchResults> {
  return clientOf(view)?.settled() ?? Promise.resolve(getSearchResults(view.state));
}

function refusal(message: string | null): Error {
  return new Error(message ?? "The editor was closed before the search ended.");
}

/** All matches of the present query. It rejects, naming the cause, if the search fails. */
export function findMatches(view: EditorView): Promise<Match[]> {
  return new Promise((resolve, reject) => {
    const client = clientOf(view);
    if (!client) throw new Error(NO_EXTENSION);
    const failed = (message: string | null = null) => reject(refusal(message));
    const ask = () => {
      const call = Call.begin(view);
      if (!call) return failed(NO_EXTENSION);
      const { query } = call.search;
      if (query.search === "") return resolve([]);
      call.enqueue<"matches">(
        {
          name: "matches",
          args: () => Infinity,
          done({ spans }, changes) {
            resolve([...mapMatches(new Spans(spans).matches(detailOf(query)), changes)]);
          },
          failed,
        },
        { essential: true },
      );
    };
    client.turns.take(ask, failed);
  });
}

/** The side panel's figures for the present document and plain-text query, a row a matcher. */
export function searchStatistics(view: EditorView): Promise<MatcherStatistics[]> {
  return new Promise((resolve, reject) => {
    const client = clientOf(view);
    if (!client) throw new Error(NO_EXTENSION);
    client.chore<"measureAll">({
      name: "measureAll",
      args: () => undefined,
      done: resolve,
      failed(message) {
        if (message !== null || client.destroyed) reject(refusal(message));
        // The query has changed, in an update that has yet to end.
        else queueMicrotask(() => resolve(searchStatistics(view)));
      },
    });
  });
}
