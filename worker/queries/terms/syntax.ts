// A phrase in double quotes, where `""` is a quote and the last may be missing; or a bare term.
const TERM = /"([^"]*(?:""[^"]*)*)"?|\S+/g;

/** The terms of an `anyTerm` query, in order. */
export function parseTerms(search: string): string[] {
  const terms = Array.from(
    search.matchAll(TERM),
    ([bare, phrase]) => phrase?.replaceAll('""', '"') ?? bare,
  );
  return terms.filter((term) => term !== "");
}
