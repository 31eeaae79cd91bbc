// The inner loops of a search, which exist in WebAssembly and in TypeScript.
import type { Sieve } from "../../../kernels/regexp/codes.js";
import type { Spans } from "../../../protocol/index.js";
import type { State } from "../automaton/dfa.js";

/** Text that the loops take at once. */
export interface Text {
  /** Empty for the place after the document's last character, which has the code EDGE. */
  readonly source: Uint8Array;
  /** In codes. */
  readonly length: number;
}

/** How the starts in a text are found: roughly by a sieve, or exactly from the backward state after it. */
export type Starts = Sieve | State;

/** What becomes of a try that enters a text. */
export interface Passage {
  /** Where its match last ended there, or -1. */
  end: number;
  exit: State;
}

/** A search through one text. `pick` moves it on. */
export interface Cursor {
  /** No match is left to find before it. */
  position: number;
  lastEnd: number;
  /** A try that was alive at the text's end. It stops `pick` until its end is `known`. */
  open: State | null;
  /** `end` counts from the text's end, and is -1 for no match there. */
  known: { state: State; end: number } | null;
}

export interface Loops {
  readonly runtime: "WebAssembly" | "TypeScript";
  /** How many codes the automata have read. */
  read: number;
  /** What tries have cost that found nothing, in the same measure. */
  waste: number;
  /** Makes this the text at hand, if it is not any more. `previous` is the code before it. */
  load(text: Text, previous: number): void;
  codeAt(position: number): number;
  /** Returns the backward state at the text's start. */
  runBack(state: State): State;
  /** Up to `most` matches, or fewer after much work. They are valid until the next call. */
  pick(starts: Starts, cursor: Cursor, most: number): Spans;
  /** It leaves the text at hand alone. */
  cross(text: Text, state: State): Passage;
  release?(): void;
}
