import type { AlgorithmId } from "../protocol/index.js";
import { Counters } from "./counters.js";
import { matcherById } from "./index.js";

/** What one matcher found and what it had to do. */
export interface Measurement {
  /** The byte offset of every occurrence, overlapping ones too. */
  matches: number[];
  comparisons: number;
  lookups: number;
  alignments: number;
}

/** Runs one matcher over raw bytes and counts its work. With `first`, it stops at the first match. */
export function measure(
  id: AlgorithmId,
  text: Uint8Array,
  pattern: Uint8Array,
  options: { first?: boolean } = {},
): Measurement {
  const matcher = matcherById(id);
  for (const [name, bytes] of Object.entries({ text, pattern })) {
    if (!ArrayBuffer.isView(bytes)) throw new TypeError(`The ${name} must be a Uint8Array.`);
  }
  if (pattern.length === 0) throw new RangeError("The pattern must have at least one byte.");
  const matches: number[] = [];
  const counters = new Counters();
  const report = (start: number) => {
    matches.push(start);
    return options.first ?? false;
  };
  // A Node Buffer's slice() shares its memory, which the matchers do not expect.
  matcher.compile(Uint8Array.from(pattern)).scan(text, 0, text.length, report, counters);
  const { comparisons, lookups, alignments } = counters;
  return { matches, comparisons, lookups, alignments };
}
