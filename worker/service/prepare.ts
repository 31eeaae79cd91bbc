import type { Kernels } from "../kernels/kernels.js";
import type { Mirror } from "../mirror/mirror.js";
import type { SentQuery, Steps } from "../protocol/index.js";
import { CompiledQuery } from "../queries/compile.js";
import type { MatchList } from "../queries/lists/match-list.js";
import { VettedList, type TestExchange } from "../queries/lists/vetted-list.js";

export const NO_QUERY = "The worker was asked a question before it had a query.";

/** A query as documents use it. Those of a group share one. */
export interface PreparedQuery {
  readonly query: SentQuery;
  listIn(mirror: Mirror, exchange: TestExchange): Steps<MatchList>;
}

export function prepare(query: SentQuery, kernels: Kernels | null): PreparedQuery {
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
