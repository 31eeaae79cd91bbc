import { matchers } from "../matchers/index.ts?uncounted";
import { Counters } from "./counters.js";
import type { AlgorithmId } from "./index.js";
import type { Probe, Searcher } from "./matcher.js";

/** What to pass for the probe of an uncounted searcher, which never calls it. */
export const NO_PROBE: Probe = new Counters();

/** Builds the copy of a matcher that has no counting in it. */
export function compileUncounted(id: AlgorithmId, pattern: Uint8Array): Searcher {
  return matchers[matchers.findIndex((matcher) => matcher.id === id)].compile(pattern);
}
