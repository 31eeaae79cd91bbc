// What the editor can ask about the present query, and what it is answered.
import type { AlgorithmId } from "./algorithms.js";
import type { Query, Range } from "./options.js";
import type {
  Description,
  Figure,
  Growth,
  MatcherRun,
  MatcherStatistics,
  ReadRun,
  TextbookRun,
  TextbookTimes,
  TimedScan,
  Trace,
} from "./statistics.js";

/** Each question as a function from its arguments to its answer. */
export interface Questions {
  count(): number;
  view(args: View): ViewAnswer;
  /** The same after a step from the selection to a match, if there is any. */
  step(args: View & { direction: Direction }): ViewAnswer & { wrapped: boolean };
  /** For plain text with the query's options: the seek from `origin` for `search` and each next character. */
  tally(args: { search: string; origin: number }): Tally;
  /** As packed spans. */
  matches(page: Page): { spans: Int32Array; count: number };
  /** Where the listed lines start, and how many there are in all. */
  lines(args: LineFilter & Page): { starts: Int32Array; total: number };
  countRows(filter: LineFilter): number;
  /** It reads no further into the document than these rows need. `columns` is how many characters show, and `shown` a position that must. With `origin`, the offset counts from that position's row. */
  rows(
    args: LineFilter &
      Page & { columns: number; shown?: number; origin?: number; wantsPreview?: boolean },
  ): Row[];
  /** The index of the first row that is not before this position. */
  rowAt(args: LineFilter & { position: number }): number;
  /** Null if the selection is not a match. */
  replaceOne(args: { selection: Range; template: Template } & Conditional): Replacements | null;
  /** What the selected match would become. Null if the selection is not a match. */
  previewReplacement(args: { selection: Range; template: Template }): string | null;
  replaceAll(args: Template & Conditional): Replacements;
  histogram(args: { edges: number[]; colours: number }): Histogram;
  /** How many matches start in each range. */
  countIn(ranges: readonly Range[]): number[];
  termCounts(): TermCounts;
  /** Null unless the query is one word. */
  suggest(): Suggestions | null;
  /** For a plain query that finds nothing: the least loosening under which it would. */
  loosen(): Loosening | null;
  /** What another reading would find. Null if only backtracking could tell, and may not. */
  compare(other: OtherReading): Comparison | null;
  describe(): Description;
  /** From a sample, so it is quick however long the document is. */
  estimateMatchers(): TextbookRun[];
  raceMatchers(): TextbookTimes;
  measureMatcher(algorithm: AlgorithmId): MatcherRun;
  measureAutomatic(): TimedScan;
  /** What a run over the whole document reads of these ranges, which are in order. */
  readsIn(args: { algorithm: AlgorithmId; ranges: readonly Range[] }): ReadRun[];
  measureAll(): MatcherStatistics[];
  measureGrowth(): Growth;
  trace(args: { algorithm: AlgorithmId; from: number }): Trace;
}

export type QuestionName = keyof Questions;
export type Arguments<Name extends QuestionName> = Parameters<Questions[Name]>[0];
export type Answer<Name extends QuestionName> = ReturnType<Questions[Name]>;

/** `nearest` also takes a match that starts where the selection does. A number is an index, and -1 the last. */
export type Direction = "next" | "previous" | "nearest" | number;

export interface View {
  /** In order, the text that is to be marked. */
  ranges: readonly Range[];
  selection: Range;
  wantsPreview?: boolean;
}

/** All that the editor shows of a search, so that one reply is enough. */
export interface ViewAnswer {
  count: number;
  /** With `minFragment`: the share of the query that the matches cover. */
  coverage: number | null;
  /** With `anyTerm`: the matches of each term. */
  termCounts: Int32Array | null;
  selection: Range;
  /** The 1-based index of the match that `selection` is. */
  current: number | null;
  /** The matches in `covered`, as packed spans. */
  marks: Int32Array;
  /** The ranges asked for, and the text that a little scrolling or the step will show. */
  covered: Range[];
  preview?: Preview;
}

/** Where typing a query leads. With no match, `count` is 0 and the rest means nothing. */
export interface Seek extends Range {
  count: number;
  /** The 1-based index of the match from `from` to `to`. */
  current: number;
}

/** By folded code point. One that it lacks has no match, if it is below `TALLIED_CODE_POINTS`. */
export type Tally = Map<number, Seek>;

/** Unicode's first two planes, which have the emoji. */
export const TALLIED_CODE_POINTS = 0x20000;

export interface Histogram {
  /** How many matches start between each edge and the next. */
  counts: Int32Array;
  /** With `anyTerm`: bit n is set if one of them has colour n. */
  colours: Int32Array;
}

export interface TermCounts {
  /** All of them in order or, if they are many, those with the most matches. */
  terms: { index: number; text: string; count: number }[];
  unlisted: number;
  unlistedMatches: number;
}

export interface WordCount {
  /** As the document spells it. */
  word: string;
  count: number;
}

export interface Loosening {
  changes: Partial<Pick<Query, "caseSensitive" | "ignoreAccents" | "ignoreTypography" | "spacing">>;
  count: number;
}

export interface OtherReading {
  changes: Partial<Query>;
  mayBacktrack: boolean;
}

interface Conditional {
  /** Nothing is replaced if one of these may find something else. */
  unless?: OtherReading[];
}

export interface Comparison {
  count: number;
  /** Whether the matches are other than the query's own. */
  differs: boolean;
}

export interface Suggestions {
  completions: WordCount[];
  /** Only for a query that finds nothing. */
  nearest: WordCount | null;
  figures: Figure[];
}

/** The replacement as the user typed it. */
export interface Template {
  text: string;
  /** `\n`, `\r`, `\t` and `\\` are not escapes. */
  literal: boolean;
  preserveCase: boolean;
  extended: boolean;
  /** The editor's, if it has one. Typed in the replacement, it is a line break. */
  lineSeparator?: string;
}

export interface Replacements {
  /** Packed spans, none overlapping the next. */
  spans: Int32Array;
  /** The text for each span, or one for all. */
  inserts: string[] | string;
  /**
   * The worker's text has `\n` both for a line break and for a line feed inside a line. For the
   * inserts that captured one: where each of their `\n` is from, and -1 for one that was typed.
   */
  feedSources: number[][];
  /** How many matches were left because they cover only part of a character. */
  skipped: number;
  /** Null unless the pattern has lookaround. */
  reach: { ahead: Reach; behind: Reach } | null;
  /** It is empty because of `unless`. */
  isInDoubt?: true;
}

/** What the pattern has: by group number, its name if any. */
export type GroupNames = readonly (string | undefined)[];

/** By group number, from the whole match. A long text is without its middle. */
export type Captures = (string | undefined)[];

/** The matches in some ranges that replace all would replace, with all that any replacement needs of them. */
export interface Preview {
  spans: Int32Array;
  captures: Captures[];
  /** Null if the query is no regular expression. */
  names: GroupNames | null;
}

/** How far beyond a match its pattern may have looked. An edit further off cannot undo the match. */
export interface Reach {
  /** Matches a character that lookaround cannot read past. */
  barrier: RegExp;
  /** In code units. It may be infinite. */
  length: number;
}

/** Which lines are listed. A match touches the lines that it has a character or line break of, or is empty in. */
export interface LineFilter {
  /** Those that no match touches instead. */
  invert: boolean;
  /** How many lines before and after each are listed too. */
  context: number;
  /** An empty last line is no line, as for grep: a final line break starts none, and an empty text has none. */
  omitsEmptyEnd?: boolean;
  /** In order, the positions of the line feeds that break no line. */
  innerFeeds?: readonly number[];
}

export interface Page {
  offset: number;
  limit: number;
}

/** A listed line, as much of it as a row can show. */
export interface Row {
  /** Among the rows. */
  index: number;
  /** From 1. */
  number: number;
  /** The position of `text`. */
  from: number;
  text: string;
  isCutBefore: boolean;
  isCutAfter: boolean;
  /** The matches that reach into `text`, as packed spans. */
  marks: Int32Array;
  /** One for all the rows of an answer. */
  preview?: Preview;
}
