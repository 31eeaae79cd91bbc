import type { Kernels } from "../kernels/kernels.js";
import type { Mirror } from "../mirror/mirror.js";
import { firstIndex, Scope, type Range, type SentQuery, type Steps } from "../protocol/index.js";
import { CompiledQuery } from "../queries/compile.js";
import type { MatchList } from "../queries/lists/match-list.js";
import { VettedList, type TestExchange } from "../queries/lists/vetted-list.js";

export const NO_QUERY = "The worker was asked a question before it had a query.";

/** A query as documents use it. Those of a group share one. */
export interface PreparedQuery {
  readonly query: SentQuery;
  listIn(mirror: Mirror, exchange: TestExchange): Steps<MatchList>;
}

/** To the worker, `syntax` is only a narrower `within`. */
function narrowed(query: SentQuery): SentQuery {
  const { syntaxRanges: edges } = query;
  if (!edges) return query;
  const within: Range[] = [];
  const count = edges.length / 2;
  for (const { from, to } of new Scope(query.within).ranges) {
    let index = firstIndex(count, (at) => edges[2 * at + 1] >= from);
    for (; index < count && edges[2 * index] <= to; index++) {
      const shared = {
        from: Math.max(from, edges[2 * index]),
        to: Math.min(to, edges[2 * index + 1]),
      };
      // Two ranges that only touch have no place in common for an empty match.
      if (shared.from < shared.to || from === to) within.push(shared);
    }
  }
  return { ...query, within };
}

export function prepare(sent: SentQuery, kernels: Kernels | null): PreparedQuery {
  const query = narrowed(sent);
  // A match that the host's test refuses must not hide one that overlaps it.
  const needsOverlaps = query.vetted && !query.regexp && !query.maxErrors && !query.minFragment;
  const compiled = new CompiledQuery(
    { ...query, overlap: query.overlap || needsOverlaps },
    kernels,
  );
  return {
    query,
    *listIn(mirror, exchange) {
      const list = yield* compiled.listIn(mirror);
      return query.vetted ? new VettedList(list, exchange, query.overlap || !needsOverlaps) : list;
    },
  };
}
