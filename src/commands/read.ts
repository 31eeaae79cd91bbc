import type { ChangeDesc } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import {
  detailOf,
  Spans,
  type Answer,
  type Match,
  type MatcherStatistics,
  type Page,
  type Query,
  type Range,
} from "../../worker/protocol/index.js";
import { clientOf } from "../client/client.js";
import { unwrapped, whenApplied } from "../client/dispatch.js";
import { searchConfig } from "../state/config.js";
import type { SearchResults } from "../state/findings.js";
import { innerFeedsOf } from "../state/inner-feeds.js";
import { mapMatches } from "../state/mapping.js";
import { getSearchResults } from "../state/results.js";
import { Call, type CommandBody } from "./call.js";
import { groupCommandsOf } from "./command.js";

const NO_EXTENSION = "This editor has no workerSearch() extension.";

/** Resolves once the results fit the present document and query, and queued commands have run. */
export function searchSettled(editor: EditorView): Promise<SearchResults> {
  const view = unwrapped(editor);
  const own = () => clientOf(view)?.settled() ?? Promise.resolve(getSearchResults(view.state));
  return view.state.facet(searchConfig).group?.settled().then(own) ?? own();
}

function errorOf(message?: string | null): Error {
  return new Error(message ?? "The editor was closed before the search ended.");
}

/** A page of a longer list. Left out, they take in all of it. */
export type PageOptions = Partial<Page>;

/** A line of the document, without its line break. */
export interface FoundLine extends Range {
  /** From 1. */
  number: number;
}

/** Asks about the present query, after the commands before it. With no query, the answer is null. */
function read<Name extends "matches" | "lines", Result>(
  view: EditorView,
  name: Name,
  { offset = 0, limit = Infinity, invert = false }: PageOptions & { invert?: boolean },
  convert: (answer: Answer<Name> | null, since: ChangeDesc, page: Page, query: Query) => Result,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    for (const [option, value] of Object.entries({ offset, limit })) {
      if (!(value >= 0 && Math.floor(value) === value))
        throw new RangeError(`"${option}" must be a whole number from 0.`);
    }
    if (!clientOf(view)) throw new Error(NO_EXTENSION);
    const failed = (message?: string | null) => reject(errorOf(message));
    const ask: CommandBody = (call) => {
      const args = { offset, limit, invert, context: 0 };
      const done = (answer: Answer<Name> | null, since: ChangeDesc) =>
        resolve(convert(answer, since, args, call.search.query));
      if (call.search.query.search !== "")
        return call.enqueue<Name>({
          name,
          args: (state) => ({
            ...args,
            innerFeeds: name === "lines" ? innerFeedsOf(state) : [],
          }),
          done,
          failed: (refusal) => failed(refusal?.message),
          mustFinish: true,
        });
      done(null, view.state.changes());
      return null;
    };
    whenApplied(
      view,
      () => {
        const [group, call] = [groupCommandsOf(view.state), Call.begin(view)];
        if (group) group.read(view, ask, failed);
        else if (call) void ask(call);
        else failed(NO_EXTENSION);
      },
      { dropped: failed },
    );
  });
}

/** The matches of the present query. It rejects, naming the cause, if the search fails. */
export function findMatches(view: EditorView, page: PageOptions = {}): Promise<Match[]> {
  return read(unwrapped(view), "matches", page, (answer, since, _, query) => [
    ...mapMatches(new Spans(answer?.spans).matches(detailOf(query)), since),
  ]);
}

/** The lines that a match touches or, with `invert`, all the others. `total` counts them all, whatever the page. */
export function findLines(
  editor: EditorView,
  options: PageOptions & { invert?: boolean } = {},
): Promise<{ total: number; lines: FoundLine[] }> {
  const view = unwrapped(editor);
  return read(view, "lines", options, (answer, since, { offset, limit }) => {
    const { doc } = view.state;
    const total = answer?.total ?? (options.invert ? doc.lines : 0);
    const length = answer?.starts.length ?? Math.max(Math.min(total - offset, limit), 0);
    const lines = Array.from({ length }, (_, index) => {
      const { number, from, to } = answer
        ? doc.lineAt(since.mapPos(answer.starts[index], 1))
        : doc.line(offset + index + 1);
      return { number, from, to };
    });
    return { total, lines };
  });
}

/** The side panel's figures for the present document and plain-text query, a row a matcher. */
export function searchStatistics(view: EditorView): Promise<MatcherStatistics[]> {
  return new Promise((resolve, reject) => {
    const client = clientOf(unwrapped(view));
    if (!client) throw new Error(NO_EXTENSION);
    client.chore<"measureAll">({
      name: "measureAll",
      args: () => undefined,
      done: resolve,
      failed(refusal) {
        if (refusal || client.destroyed) reject(errorOf(refusal?.message));
        // The query has changed, in an update that has yet to end.
        else queueMicrotask(() => resolve(searchStatistics(view)));
      },
    });
  });
}
