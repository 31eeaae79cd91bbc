import type { Table, AlgorithmId } from "../protocol/index.js";

/**
 * Watches a matcher work. Each call on it must be a statement on a line of its own: the build
 * removes those lines to make the copy that searches (see scripts/uncounted-plugin.ts).
 */
export interface Probe {
  /** The window is tried with its first byte at `start`. */
  align(start: number): void;
  /** A text byte is tested against a pattern byte. */
  compare(textOffset: number, patternOffset: number): void;
  /** A table is read by the text byte at `textOffset`. */
  lookup(textOffset: number): void;
  /** For the trace: the matcher uses this entry of one of its `tables()`. */
  use(table: number, key: number, row?: number): void;
  /** For the trace: a matcher with no window now holds this prefix length or bit vector. */
  hold(state: number | Int32Array): void;
}

/** Takes the offset at which an occurrence starts, and returns true to end the scan. */
export type Report = (start: number) => boolean;

/** A matcher with its tables built for one pattern. */
export interface Searcher {
  /**
   * Tries the windows that start in `from..limit` or, with no window, reads those bytes.
   * Returns the offset to go on from, so that a text can be scanned in parts.
   */
  scan(text: Uint8Array, from: number, limit: number, report: Report, probe: Probe): number;
  /** Forgets the bytes read so far. Only matchers with no window remember any. */
  reset?(): void;
  tableBytes: number;
  tables(): Table[];
}

export interface Matcher {
  id: AlgorithmId;
  name: string;
  summary: string;
  complexity: string;
  /** The pattern has at least one byte. */
  compile(pattern: Uint8Array): Searcher;
}

export function defineMatcher(matcher: Matcher): Matcher {
  return matcher;
}
