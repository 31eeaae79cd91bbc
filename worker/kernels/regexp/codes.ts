// What the regexp kernels and their callers agree on. The constants are those of assembly/layout.ts.

/** Stands before the text's start and at its end. */
export const EDGE = 247;
/** The codes from here to 255 are for the second unit of a pair. The first has the whole character's code. */
export const FIRST_FILLER = 248;
/** The kernels know this many codes. */
export const BYTE_CODES = 256;
/** The most code units that the kernels take at once. */
export const MAX_UNITS = 96 << 10;
export const MAX_PROBES = 8;

/** The codes that lie from `first` to `last` once the bits of `fold` have been set in them. */
export interface CodeRange {
  fold: number;
  first: number;
  last: number;
}

/** Finds the places that a match may pass through, and from there where it may start. */
export interface Sieve {
  /** The rarest first. At such a place, the code at each offset is one of these. A range that holds them is quicker to test. */
  probes: readonly { offset: number; codes: readonly number[]; range: CodeRange | null }[];
  /** What lies between the match's start and that place, and how many characters of it. */
  lead: { codes: readonly number[]; least: number; most: number };
}
