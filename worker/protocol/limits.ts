/** Every limit of the package. Lengths are in UTF-16 code units. */
export const limits = {
  documentLength: 400_000_000,
  queryLength: 1_000_000,
  /** The automaton's table takes 1 kB for each byte of the query. */
  automatonBytes: 131_072,
  terms: 100_000,
  errors: 100,
  /** Enough for a `minFragment` query of 64 K characters in any script, or a million of DNA. */
  fragmentTableBytes: 300_000_000,
  suggestedWords: 100_000,
  tracedBytes: 256,
  /** Each selection range costs the editor time on every later keystroke. */
  selections: 10_000,
} as const;

/** A fault in the query or the document, as opposed to one in the worker. */
export class QueryError extends Error {
  override name = "QueryError";
}

export function checkLimit(what: string, size: number, limit: number, unit: string): void {
  if (size <= limit) return;
  const [has, most] = [size, limit].map((figure) => figure.toLocaleString("en-US"));
  throw new QueryError(`${what} has ${has} ${unit}; the limit is ${most}.`);
}
