// The document as the automata take it. A state at a piece's edge is all that the next piece needs,
// so each piece remembers what it does to the states that have entered it, for as long as it lasts.
import { EDGE, FILLER, MAX_UNITS } from "../../../kernels/regexp/codes.js";
import type { Block } from "../../../mirror/block.js";
import type { Mirror } from "../../../mirror/mirror.js";
import { firstIndex, type Steps } from "../../../protocol/index.js";
import { codePointAt, leadOffset, utf16Length } from "../../../text/wtf8.js";
import { isDead, type Automaton, type State } from "../automaton/dfa.js";
import type { Loops, Passage, Text } from "./loops.js";
import { codesOf, runBackwards, runForwards } from "./plain-loops.js";

/** Most tries that leave a piece end within this many bytes, and are not worth loading the next. */
const FORWARD_PEEK = 32;
/** The text further off than this mostly has no say in the backward state. */
const BACKWARD_PEEK = 256;
/** So many characters always fit in that. */
export const SHORT_MATCH = BACKWARD_PEEK / 4 - 1;

/** Something that depends on later pieces too, and so holds for one version of the document. */
interface Dated<Value> {
  version: number;
  value: Value;
}

/** A block or, if that is too long for the loops, a part of it. */
export class Piece implements Text {
  lastCode: number | undefined;
  /** By the forward state that enters it. `outcome` is where that try's match ends in the document. */
  readonly passages = new Map<State, Passage & { outcome?: Dated<number> }>();
  /** The backward state at its start, whatever follows it; null if that does matter. */
  settled: State | null | undefined;
  /** Otherwise that state, by the one at its end. */
  backPassages: Map<State, State> | undefined;
  backState: Dated<State> | undefined;

  constructor(
    readonly source: Uint8Array,
    readonly length: number,
    readonly block?: Block,
  ) {}
}

function cut(block: Block): Piece[] {
  const { source, length } = block;
  if (length <= MAX_UNITS) return [new Piece(source, length, block)];
  const pieces: Piece[] = [];
  for (let from = 0, to; from < source.length; from = to) {
    to = from + MAX_UNITS < source.length ? leadOffset(source, from + MAX_UNITS) : source.length;
    pieces.push(new Piece(source.subarray(from, to), utf16Length(source, from, to), block));
  }
  return pieces;
}

export class Pieces {
  /** The last is the place after the last character, where an empty match can be. */
  all: Piece[] = [];
  /** The position of each, and then one past the document's length. */
  starts: number[] = [];
  private readonly byBlock = new WeakMap<Block, Piece[]>();
  private readonly end = new Piece(new Uint8Array(0), 1);
  private version = 0;
  private anyAhead: State | undefined;

  constructor(
    private readonly automaton: Automaton,
    private readonly loops: Loops,
    /** No match is longer than SHORT_MATCH. */
    private readonly isShort: boolean,
  ) {}

  follow({ blocks }: Mirror): void {
    this.version++;
    this.all = [];
    for (const block of blocks) {
      let pieces = this.byBlock.get(block);
      if (!pieces) this.byBlock.set(block, (pieces = cut(block)));
      this.all.push(...pieces);
    }
    this.all.push(this.end);
    this.starts = [0];
    this.all.forEach(({ length }, index) => this.starts.push(this.starts[index] + length));
  }

  indexAt(position: number): number {
    return Math.max(firstIndex(this.all.length, (index) => this.starts[index] > position) - 1, 0);
  }

  codeBefore(index: number): number {
    if (index === 0) return EDGE;
    const piece = this.all[index - 1];
    if (piece.lastCode !== undefined) return piece.lastCode;
    const last = codePointAt(piece.source, leadOffset(piece.source, piece.source.length - 1));
    // Even where its filler stands for it, a character's class must be known.
    const code = this.automaton.alphabet.codeOf(last);
    return (piece.lastCode = last > 0xffff ? FILLER : code);
  }

  /** Where the match of a try that enters a piece in this state ends, counted from there, or -1. */
  *endOfTry(first: number, state: State): Steps<number> {
    const { all, starts, version, automaton } = this;
    const path = [];
    let end = -1;
    for (let index = first; !isDead(state); index++) {
      const piece = all[index];
      let passage = piece.passages.get(state);
      if (!passage) {
        const peek = runForwards(
          automaton,
          codesOf(piece, automaton.alphabet, FORWARD_PEEK),
          0,
          state,
        );
        piece.passages.set(
          state,
          (passage = isDead(peek.exit) ? peek : this.loops.cross(piece, state)),
        );
        if (passage !== peek) yield;
      }
      if (passage.outcome?.version === version) {
        end = passage.outcome.value;
        break;
      }
      path.push(passage);
      state = passage.exit;
    }
    for (let step = path.length - 1; step >= 0; step--) {
      if (end < 0 && path[step].end >= 0) end = starts[first + step] + path[step].end;
      path[step].outcome = { version, value: end };
    }
    return end < 0 ? end : end - starts[first];
  }

  /** The state in which the backward automaton enters a piece from its end. */
  *backStateAfter(index: number): Steps<State> {
    const { all, version, loops } = this;
    if (index === all.length - 1) return this.automaton.unknown("none");
    let next = index + 1;
    let state: State | null;
    while (!(state = this.knownBackState(all[next]))) if (++next % 64 === 0) yield;
    while (--next > index) {
      const piece = all[next];
      let exit: State | undefined = piece.backPassages?.get(state);
      if (!exit) {
        loops.load(piece, this.codeBefore(next));
        (piece.backPassages ??= new Map()).set(state, (exit = loops.runBack(state)));
        yield;
      }
      piece.backState = { version, value: (state = exit) };
    }
    return state;
  }

  private knownBackState(piece: Piece): State | null {
    if (piece.backState?.version === this.version) return piece.backState.value;
    if (piece.settled !== undefined) return piece.settled;
    const { automaton } = this;
    const codes = codesOf(piece, automaton.alphabet, BACKWARD_PEEK);
    const least = runBackwards(automaton, codes, automaton.unknown("none"));
    // The truth lies between assuming that no match is under way further on, and that any may be.
    const isCertain =
      (this.isShort && piece.source.length >= BACKWARD_PEEK) ||
      least === runBackwards(automaton, codes, (this.anyAhead ??= automaton.unknown("any")));
    return (piece.settled = isCertain ? least : null);
  }
}
