// What crosses the edges between pieces. The automata's states there are all that a piece needs to know
// of the others, so each piece remembers what it does to the states that have entered it, for as long as it lasts.
import { EDGE } from "../../../kernels/regexp/kernels.js";
import type { Steps } from "../../../protocol/index.js";
import { leadOffset } from "../../../text/wtf8.js";
import type { Automata, Automaton } from "../automaton/automata.js";
import type { Lookaround } from "../automaton/lookaround.js";
import type { State } from "../automaton/states.js";
import type { Loops, Passage, PieceText } from "./loops.js";
import type { Piece, Pieces } from "./pieces.js";
import { codesOf, Run } from "./run.js";

/** Most tries that leave a piece end within this many bytes, and are not worth loading the next. */
const TRY_PEEK = 32;
/** The text further off than this mostly has no say in the state of a pass. */
const PASS_PEEK = 256;
const NO_ENTRIES = new Map<Automaton, State>();

/** Something that depends on other pieces too, and so holds for one version of the document. */
interface Dated<Value> {
  version: number;
  value: Value;
}

/** A piece as one automaton meets it. It is replaced when anything that it depends on changes. */
interface TextInContext extends PieceText {
  /** The last version in which that had not. */
  version: number;
  /** By the key of the state in which a try enters. `outcome` is where that try's match ends in the document. */
  passages?: Map<string, Passage & { outcome?: Dated<number> }>;
  /** The state in which the pass leaves, by the key of the one in which it enters. */
  exits?: Map<string, State>;
}

/** What is known of one automaton in one piece. */
interface Notes {
  text?: TextInContext;
  /** The state in which its pass leaves, however it enters; null if that does matter. */
  settledExit?: State | null;
  exit?: Dated<State>;
}

export class Edges {
  /** By piece, and then by the automaton's id. */
  private readonly notes = new WeakMap<Piece, Notes[]>();

  constructor(
    private readonly automata: Automata,
    private readonly pieces: Pieces,
    private readonly loops: () => Loops,
  ) {}

  /** It stays the same object for as long as the automaton's runs over the piece stay the same. */
  *textFor(automaton: Automaton, index: number): Steps<TextInContext> {
    const { pieces } = this;
    const { version } = pieces;
    const notes = this.notesOn(automaton, index);
    const old = notes.text;
    if (old?.version === version) return old;
    const [previous, next] = [pieces.codeBefore(index), pieces.codeAfter(index)];
    const passEntries = automaton.inner.length > 0 ? new Map<Automaton, State>() : NO_ENTRIES;
    let isSame = old?.previous === previous && old.next === next;
    for (const body of automaton.inner) {
      const entry = yield* this.passEntry(body, index);
      passEntries.set(body, entry);
      isSame &&= entry.key === old?.passEntries.get(body)?.key;
    }
    const piece = pieces.all[index];
    notes.text =
      old && isSame ? old : { piece, length: piece.length, previous, next, passEntries, version };
    notes.text.version = version;
    return notes.text;
  }

  /** The state in which an automaton's pass enters a piece. */
  *passEntry(automaton: Automaton, index: number): Steps<State> {
    const { step } = automaton.unanchored.nfa;
    const { version } = this.pieces;
    let other = index - step;
    let state: State | null;
    while (!(state = yield* this.knownExit(automaton, other)))
      if ((other -= step) % 64 === 0) yield;
    while ((other += step) !== index) {
      const text = yield* this.textFor(automaton, other);
      let exit: State | undefined = text.exits?.get(state.key);
      if (!exit) {
        const loops = this.loops();
        yield* loops.load(text);
        (text.exits ??= new Map()).set(state.key, (exit = yield* loops.pass(automaton, state)));
        yield;
      }
      this.notesOn(automaton, other).exit = { version, value: (state = exit) };
    }
    return state;
  }

  /** Where the match of a try that enters a piece in this state ends, counted from there, or -1. */
  *endOfTry(first: number, state: State): Steps<number> {
    const { starts, version } = this.pieces;
    const path = [];
    let end = -1;
    for (let index = first; !state.isDead; index++) {
      const text = yield* this.textFor(this.automata.main, index);
      let passage = text.passages?.get(state.key);
      if (!passage)
        (text.passages ??= new Map()).set(state.key, (passage = yield* this.cross(text, state)));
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

  private notesOn({ id }: Automaton, index: number): Notes {
    const piece = this.pieces.all[index];
    let notes = this.notes.get(piece);
    if (!notes) this.notes.set(piece, (notes = []));
    return (notes[id] ??= {});
  }

  private *cross(text: PieceText, state: State): Steps<Passage> {
    const { automata } = this;
    const { main, alphabet } = automata;
    if (main.inner.length === 0) {
      const codes = codesOf(text.piece.source, alphabet, TRY_PEEK);
      const peek = new Run(automata, main.anchored, { codes, bodyMatches: () => false }, state, 0);
      const exit = yield* peek.to(codes.length);
      if (exit.isDead) return { end: peek.end, exit };
    }
    const passage = yield* this.loops().cross(text, state);
    yield;
    return passage;
  }

  /** The state in which a pass leaves a piece, if that takes no pass to tell. */
  private *knownExit(automaton: Automaton, index: number): Steps<State | null> {
    const { all, version } = this.pieces;
    const { idle, unanchored } = automaton;
    if (index === all.length) return idle;
    if (index < 0) return unanchored.next(idle, this.automata.alphabet.classOf[EDGE]) as State;
    const notes = this.notesOn(automaton, index);
    if (notes.exit?.version === version) return notes.exit.value;
    if (notes.settledExit === undefined)
      notes.settledExit = yield* this.settle(automaton, all[index]);
    return notes.settledExit;
  }

  /** Reads only the last of the piece that the pass reads. */
  private *settle(automaton: Automaton, { source }: Piece): Steps<State | null> {
    const { automata } = this;
    const { unanchored: dfa, isShort, longest } = automaton;
    const { step } = dfa.nfa;
    const bytes = isShort ? 4 * (longest + 2) : PASS_PEEK;
    const codes =
      step < 0
        ? codesOf(source, automata.alphabet, bytes)
        : codesOf(
            source.subarray(leadOffset(source, Math.max(source.length - bytes, 0))),
            automata.alphabet,
          );
    const first = step < 0 ? codes.length - 1 : 0;
    const exitFrom = (state: State, lookaroundsHold: boolean) => {
      const bodyMatches = ({ negated }: Lookaround) => negated !== lookaroundsHold;
      return new Run(automata, dfa, { codes, bodyMatches }, state, first).to(
        first + step * codes.length,
      );
    };
    // The truth lies between two runs. For one no match is under way and no lookaround holds, and for the other all are and do.
    const least = yield* exitFrom(automaton.idle, false);
    if (isShort && source.length >= bytes) return least;
    return least.key === (yield* exitFrom(automaton.busy, true)).key ? least : null;
  }
}
