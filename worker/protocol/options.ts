import { algorithmIds, type AlgorithmId } from "./algorithms.js";
import { checkLimit, limits, QueryError } from "./limits.js";

/** A stretch of the document, in UTF-16 code units. */
export interface Range {
  from: number;
  to: number;
}

/** The settings that `SearchQuery` does not have. */
export interface SearchOptions {
  /** The matcher for plain text. It never changes a result. */
  algorithm: "auto" | AlgorithmId;
  /** `resume` finds `résumé`, and `strasse` finds `Straße`. */
  ignoreAccents: boolean;
  /** `'` finds `’`, `-` finds `–`, katakana is hiragana, and invisible characters are skipped. */
  ignoreTypography: boolean;
  /** With "any", a run of white space finds any other. With "none", white space is skipped. */
  spacing: "exact" | "any" | "none";
  /** Compare in Unicode's NFKD, so that `file` finds `ﬁle`. */
  normalize: boolean;
  /** Count every occurrence: `aa` three times in `aaaa`. */
  overlap: boolean;
  /** The query is terms separated by white space; double quotes keep a phrase together. */
  anyTerm: boolean;
  /** Also find text within this many inserted, dropped or changed characters. */
  maxErrors: number;
  /** Find the pieces of the query that are at least this long. 0 is off. */
  minFragment: number;
  /** In a regexp, `\w`, `\W`, `\b`, `\B` and the POSIX classes know every script. */
  unicodeWords: boolean;
  /** Give a replacement the shape of its match: lower, UPPER or Capitalised. */
  preserveCase: boolean;
  /** A regexp's replacement also expands `$0`, `\0` to `\9`, `${1}`, `$+{name}`, `\g<1>`, `\U`, `\L`, `\E`, `\u` and `\l`. */
  extendedReplace: boolean;
  /** Only matches wholly in text of this kind, as the editor's language has it. */
  syntax: "all" | "code" | "comments" | "strings";
  /** Only matches wholly inside one of these ranges. */
  within: readonly Range[] | null;
}

export const defaultOptions: SearchOptions = Object.freeze({
  algorithm: "auto",
  ignoreAccents: false,
  ignoreTypography: false,
  spacing: "exact",
  normalize: true,
  overlap: false,
  anyTerm: false,
  maxErrors: 0,
  minFragment: 0,
  unicodeWords: false,
  preserveCase: false,
  extendedReplace: false,
  syntax: "all",
  within: null,
});

/** All that decides what matches. */
export interface Query extends SearchOptions {
  /** The text itself, with no backslash escapes, or a regular expression's source. */
  search: string;
  caseSensitive: boolean;
  wholeWord: boolean;
  regexp: boolean;
  /** What counts as part of a word besides letters, digits and `_`. */
  wordChars: string;
}

/** The settings that decide which texts are the same. */
export interface Folding extends Pick<
  Query,
  "caseSensitive" | "ignoreAccents" | "ignoreTypography" | "spacing" | "normalize"
> {
  /** Accents are characters of their own, as for a query that has nothing else. */
  loneMarks: boolean;
}

export function foldingOf(query: Query): Folding {
  const { caseSensitive, ignoreAccents, ignoreTypography, spacing, normalize, search } = query;
  const loneMarks = (query.anyTerm ? /^\s*\p{M}[\p{M}\s]*$/u : /^\p{M}+$/u).test(search);
  return { caseSensitive, ignoreAccents, ignoreTypography, spacing, normalize, loneMarks };
}

type Rule = [expected: string, accepts: (value: unknown) => boolean];

const isCount = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 0;
const isRange = (value: Partial<Range> | null) =>
  isCount(value?.from) && isCount(value.to) && value.from <= value.to;

const algorithms: unknown[] = ["auto", ...algorithmIds];
const syntaxKinds: unknown[] = ["all", "code", "comments", "strings"];
const flag: Rule = ["true or false", (value) => typeof value === "boolean"];
const count: Rule = ["a whole number, 0 or more", isCount];
const rules: Record<keyof SearchOptions, Rule> = {
  algorithm: [`one of ${algorithms.join(", ")}`, (value) => algorithms.includes(value)],
  ignoreAccents: flag,
  ignoreTypography: flag,
  spacing: [
    '"exact", "any" or "none"',
    (value) => value === "exact" || value === "any" || value === "none",
  ],
  normalize: flag,
  overlap: flag,
  anyTerm: flag,
  maxErrors: count,
  minFragment: count,
  unicodeWords: flag,
  preserveCase: flag,
  extendedReplace: flag,
  syntax: ['"all", "code", "comments" or "strings"', (value) => syntaxKinds.includes(value)],
  within: [
    "null or an array of {from, to} with 0 ≤ from ≤ to",
    (value) => value === null || (Array.isArray(value) && value.every(isRange)),
  ],
};

/** Lays `changes` over `base`. An option that is unknown or invalid is named in the error. */
export function mergeOptions(base: SearchOptions, changes: Partial<SearchOptions>): SearchOptions {
  const given = Object.entries<unknown>(changes).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(rules, name)) throw new RangeError(`There is no search option "${name}".`);
    const [expected, accepts] = rules[name as keyof SearchOptions];
    if (!accepts(value)) throw new RangeError(`The search option "${name}" must be ${expected}.`);
  }
  const merged = { ...base, ...Object.fromEntries(given) };
  // A SelectionRange is a fine range, but its getters would not survive the way to the worker.
  if (changes.within) merged.within = changes.within.map(({ from, to }) => ({ from, to }));
  return merged;
}

/** The settings that turn a plain search into another kind. */
const modes = ["regexp", "anyTerm", "maxErrors", "minFragment"] as const;

export function isPlain(query: Pick<Query, (typeof modes)[number]>): boolean {
  return modes.every((mode) => !query[mode]);
}

/** The settings that cannot be combined with each mode. */
const conflicts: Record<(typeof modes)[number], (keyof Query)[]> = {
  regexp: [
    "anyTerm",
    "maxErrors",
    "minFragment",
    "ignoreAccents",
    "ignoreTypography",
    "spacing",
    "overlap",
  ],
  anyTerm: ["maxErrors", "minFragment"],
  maxErrors: ["minFragment", "overlap"],
  minFragment: ["wholeWord", "overlap"],
};

export function isOn(value: Query[keyof Query]): boolean {
  return Boolean(value) && value !== "exact" && value !== "all";
}

/** The first two settings of the query that mean nothing together. */
export function findConflict(query: Query): [keyof Query, keyof Query] | null {
  for (const mode of modes) {
    const other = query[mode] && conflicts[mode].find((name) => isOn(query[name]));
    if (other) return [mode, other];
  }
  return null;
}

export function checkQuery(query: Query): void {
  checkLimit("The query", query.search.length, limits.queryLength, "characters");
  checkLimit('The option "maxErrors"', query.maxErrors, limits.errors, "errors");
  const conflict = findConflict(query);
  if (conflict) throw new QueryError('"$1" cannot be combined with "$2".', ...conflict);
}

export function sameRanges(a: Query["within"], b: Query["within"]): boolean {
  if (a === b || !a || !b) return a === b;
  return (
    a.length === b.length && a.every(({ from, to }, i) => from === b[i].from && to === b[i].to)
  );
}

export function sameQuery(a: Query, b: Query): boolean {
  const names = Object.keys(a) as (keyof Query)[];
  return (
    names.every((name) => name === "within" || a[name] === b[name]) &&
    sameRanges(a.within, b.within)
  );
}

export function totalLength(ranges: readonly Range[]): number {
  return ranges.reduce((sum, { from, to }) => sum + to - from, 0);
}

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\\": "\\" };

/** Reads the backslash escapes of a query or a replacement that is not `literal`. */
export function unescape(text: string): string {
  return text.replace(/\\([nrt\\])/g, (_, letter: string) => ESCAPES[letter]);
}
