import type { Kernels } from "../kernels/kernels.js";
import type { Mirror } from "../mirror/mirror.js";
import { isPlain, QueryError, type Query } from "../protocol/index.js";

/** What the matchers are measured on. The mirror is folded for the query, and will not change. */
export interface Subject {
  readonly mirror: Mirror;
  readonly kernels: Kernels | null;
  readonly query: Query;
  /** For long work to set, from 0 to 1. */
  progress: number;
}

/** The folded query. Only a plain one is the single pattern that the matchers take. */
export function patternOf({ query, mirror }: Subject): Uint8Array {
  if (!isPlain(query)) throw new QueryError("The matchers are compared on plain text only.");
  const pattern = mirror.foldTable.foldString(query.search);
  if (pattern.length === 0) throw new QueryError("There is nothing to look for.");
  return pattern;
}
