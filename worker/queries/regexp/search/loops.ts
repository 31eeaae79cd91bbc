// The inner loops of a search, which exist in WebAssembly and in TypeScript.
import type { Sieve } from "../../../kernels/regexp/kernels.js";
import type { Spans, Steps } from "../../../protocol/index.js";
import type { Automaton } from "../automaton/automata.js";
import type { State } from "../automaton/states.js";
import type { Piece } from "./pieces.js";

/** Text that the loops take at once, with all that an automaton's run over it needs to know of the rest. */
export interface PieceText {
  /** Its source is empty for the place after the document's last character, which has the code EDGE. */
  readonly piece: Piece;
  /** In codes. */
  readonly length: number;
  /** The codes on either side. */
  readonly previous: number;
  readonly next: number;
  /** For the body of each lookaround, the inner ones first: the state in which its pass enters the text. */
  readonly passEntries: ReadonlyMap<Automaton, State>;
}

/** How the starts in a text are found: roughly by a sieve, or exactly by a pass that enters in this state. */
export type Starts = Sieve | State;

export const isExact = (starts: Starts): starts is State => "key" in starts;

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
  /** Makes this the text at hand, if it is not any more. After a pause it may not be. */
  load(text: PieceText): Steps;
  codeAt(position: number): number;
  bodyMatches(body: Automaton, position: number): boolean;
  /** Runs the unanchored automaton over the text at hand, and returns the state in which it leaves. */
  pass(automaton: Automaton, entry: State): Steps<State>;
  /** Up to `most` matches, or fewer after much work. They are valid until the next call. */
  pick(starts: Starts, cursor: Cursor, most: number): Steps<Spans>;
  /** Runs a try on through a later text. It leaves the text at hand alone. */
  cross(text: PieceText, state: State): Steps<Passage>;
  release?(): void;
}
