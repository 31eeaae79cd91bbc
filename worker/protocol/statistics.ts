// What the side panel is told.
import type { AlgorithmId } from "./algorithms.js";
import type { Phrase } from "./limits.js";
import type { Range } from "./options.js";

/** What does the searching, and why it was chosen. */
export interface SearchPath {
  name: string;
  runtime: "WebAssembly" | "TypeScript" | "RegExp";
  /** A sentence each. */
  reasons: Phrase[];
}

export type Figure = [label: string, value: number];

export interface Description {
  path: SearchPath;
  /** The JavaScript that a regular expression became, if that is not what was typed. */
  translation: string | null;
  /** What it took to bring the matches up to date after the last change of query or text. */
  searchMs: number;
  /** Counts that this kind of search keeps of its own work. */
  figures: Figure[];
}

export interface Counts {
  comparisons: number;
  lookups: number;
  alignments: number;
  /** Every occurrence of the bytes, overlapping ones too. */
  matches: number;
  /** Comparisons and lookups together, for each byte of text. */
  workPerByte: number;
}

/** What one matcher had to do for the whole document, in bytes of folded text. */
export interface MatcherStatistics extends Counts {
  algorithm: AlgorithmId;
  tableBytes: number;
  /** These three describe the code that searches when this is the live algorithm. */
  buildMs: number;
  scanMs: number;
  runtime: SearchPath["runtime"];
  /** The scan in plain TypeScript, for all matchers alike. Compare them by this. */
  textbookMs: number;
  /** The share of the text's bytes that it read at least once. */
  shareRead: number;
}

/** How a matcher moved through the text. */
interface ScanDetails {
  patternBytes: number;
  shareRead: MatcherStatistics["shareRead"];
  /** How far its window moved at a time. Null if it tried none. */
  meanShift: number | null;
}

/** The figures by which matchers can be compared. */
export interface TextbookRun extends ScanDetails {
  figures: Omit<MatcherStatistics, "matches" | "buildMs" | "scanMs" | "runtime" | "shareRead">;
}

/** What is measured of one matcher alone. */
export interface MatcherRun extends ScanDetails {
  figures: Omit<MatcherStatistics, "textbookMs" | "shareRead">;
  /** What `scanMs` timed. */
  path: SearchPath;
}

/** Each matcher's `textbookMs`. One that refuses the query has none. */
export type TextbookTimes = Partial<Record<AlgorithmId, number>>;

/** Code that searches, and its time for the whole document. */
export interface TimedScan {
  path: SearchPath;
  scanMs: number;
}

/** Characters in a row that were each read equally often. */
export interface ReadRun extends Range {
  /** Comparisons and lookups of the character's most read byte, up to 255. */
  reads: number;
}

export interface Growth {
  /** How much of the document's start was scanned. */
  textBytes: number;
  /** The lengths in bytes of the query's prefixes. */
  lengths: number[];
  series: { algorithm: AlgorithmId; workPerByte: number[] }[];
}

/** A matcher's table as a person reads it: one column for each key. */
export interface Table {
  title: string;
  keyedBy: "byte" | "offset";
  keys: number[];
  rows: { label: string; cells: (number | string)[] }[];
}

/** In a table keyed by byte, the column for all the bytes that the pattern lacks. */
export const OTHER_BYTES = -1;

/** One comparison or one lookup. Offsets are into the trace's `text`. */
export interface TraceStep {
  offset: number;
  /** For a comparison: whether the bytes were equal. Null for a lookup. */
  equal: boolean | null;
  /** Where the pattern stands. With no window, where the longest prefix read so far starts. */
  start: number;
  /** The entries of the matcher's tables that were used. */
  uses: { table: number; key: number; row?: number }[];
  /** For a matcher with no window: its state after the step, as a prefix length or as bits. */
  state: string | null;
  /** Whether this step completed a match. */
  found: boolean;
  comparisons: number;
  lookups: number;
  alignments: number;
  matches: number;
}

export interface Trace {
  text: Uint8Array;
  pattern: Uint8Array;
  /** For each byte of the text, the document range of the character that it is part of. */
  froms: Int32Array;
  tos: Int32Array;
  steps: TraceStep[];
  tables: Table[];
  /** The run reached the end of the document. */
  complete: boolean;
}
