// What the WebAssembly module exports.

// prettier-ignore
export const ADDRESSES = [
  "CHUNK", "OVERREAD", "MISSES", "MISMATCH", "WORK_LEFT", "TABLE", "PATTERN", "CASE_BITS", "FOUND", "SCRATCH", "HEAP",
  "AUTOMATON_SPAN", "MAX_PREFIX", "MAX_STRIDE", "PREFIX_ROOM", "PASSED_GRAMS", "TERMS", "FOLDS", "SPACING", "GRAM", "MAX_SKIP", "MAX_FILTER_BITS",
  "FOLDED_BITS", "FLIPS", "DEPENDS_ON_CASE", "RESPELT", "CONTINUES", "IN_RUNS", "RUN", "FOLD_SPAN", "IN_PLACE", "RESPELT_TEXT", "UNIT_GAPS", "UNIT_IDS", "UNIT_COUNT", "WRITTEN",
  "PROGRESS", "PROGRESS_END", "UNSPELT", "UNSPELT_BYTES", "SPELLINGS", "SPELLING_COUNTS", "SPELLING_UNITS", "TALLY",
] as const;
/** The constants that the assembly exports. */
export type Layout = Record<(typeof ADDRESSES)[number], number>;

/** The functions of assembly/index.ts. Each returns a count, or a negative number if it gave up. */
export interface Functions {
  rareBytes(text: number, windows: number, length: number, record: boolean, probes: number): number;
  shiftAnd(text: number, windows: number, length: number, record: boolean, last: number): number;
  skipping(text: number, windows: number, length: number, probes: number): number;
  foldInPlace(text: number, length: number, runs: boolean, keepsSpace: boolean): number;
  lowerCase(text: number, length: number): void;
  respell(length: number, count: number): number;
  horspool(text: number, windows: number, length: number): number;
  automaton(text: number, length: number, root: number, warmUp: number): number;
  tallyHits(
    next: number,
    index: number,
    count: number,
    last: number,
    base: number,
    spacing: number,
    caseBit: number,
  ): number;
  tallyEvery(text: number, start: number, end: number, caseBit: number): number;
  fillFilter(
    prefixes: number,
    count: number,
    bits: number,
    prefixBytes: number,
    gramBytes: number,
  ): void;
  sieve(
    text: number,
    windows: number,
    bits: number,
    prefixBytes: number,
    gramBytes: number,
  ): number;
  fillShortcuts(
    prefixes: number,
    count: number,
    root: number,
    shortcuts: number,
    bits: number,
    prefixBytes: number,
  ): void;
  descend(
    text: number,
    length: number,
    count: number,
    root: number,
    shortcuts: number,
    bits: number,
    prefixBytes: number,
    ignoresCase: boolean,
  ): number;
}

export interface Instance {
  readonly run: Functions;
  readonly layout: Layout;
  /** Views of its memory. */
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
}
