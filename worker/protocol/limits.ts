// The package's limits, and the errors and phrases that tell of them.

/** A message that a host can translate: its English text, and what takes the place of `$`, or of `$1`, `$2` and so on. */
export type Phrase = readonly [text: string, ...values: (string | number | Phrase)[]];

/** Puts a phrase into words. A string among its values is left as it is. */
export function renderPhrase(
  [text, ...values]: Phrase,
  translate: (text: string) => string,
  formatNumber: (value: number) => string,
): string {
  const words = values.map((value) => {
    if (typeof value === "object") return renderPhrase(value, translate, formatNumber);
    return typeof value === "number" ? formatNumber(value) : value;
  });
  return translate(text).replace(
    /\$(\d?)/g,
    (sign, number) => words[(Number(number) || 1) - 1] ?? sign,
  );
}

export function inEnglish(phrase: Phrase): string {
  return renderPhrase(phrase, String, (value) => value.toLocaleString("en-US"));
}

/** Every limit of the package. Lengths are in UTF-16 code units. */
export const limits = {
  documentLength: 400_000_000,
  /** Under `syntax`. Parsing more would take tens of seconds, and the tree hundreds of megabytes. */
  syntaxLength: 10_000_000,
  queryLength: 1_000_000,
  /** The automaton's table takes 1 kB for each byte of the query. */
  automatonBytes: 131_072,
  terms: 100_000,
  errors: 100,
  /** Enough for a `minFragment` query of 64 K characters in any script, or a million of DNA. */
  fragmentTableBytes: 300_000_000,
  suggestedWords: 100_000,
  tracedBytes: 1024,
  /** Each selection range costs the editor time on every later keystroke. */
  selections: 10_000,
} as const;

/** A fault in the query or the document, as opposed to one in the worker. */
export class QueryError extends Error {
  override name = "QueryError";
  readonly phrase: Phrase;

  constructor(...phrase: Phrase) {
    super(inEnglish(phrase));
    this.phrase = phrase;
  }
}

export function checkLimit(what: string, size: number, limit: number, unit: string): void {
  if (size > limit)
    throw new QueryError("$1 has $2 $3; the limit is $4.", [what], size, [unit], limit);
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
}
