// Steps an automaton through codes, in TypeScript.
import { EDGE } from "../../../kernels/regexp/kernels.js";
import type { Steps } from "../../../protocol/index.js";
import type { Alphabet } from "../automaton/alphabet.js";
import type { Automata } from "../automaton/automata.js";
import type { Dfa } from "../automaton/dfa.js";
import type { Lookaround } from "../automaton/lookaround.js";
import type { State } from "../automaton/states.js";

/** A run pauses after this much work on new states, counted in codes read. */
export const PAUSE_AFTER = 1 << 17;

/** The codes of a text's first `bytes` bytes. */
export function codesOf(source: Uint8Array, alphabet: Alphabet, bytes?: number): Uint16Array {
  return source.length > 0 ? alphabet.encode(source, bytes) : Uint16Array.of(EDGE);
}

/** Codes, and what is known of the lookarounds among them. */
export interface CodedText {
  codes: Uint16Array;
  /** Whether the body matches just before the code with this index. */
  bodyMatches(lookaround: Lookaround, index: number): boolean;
}

export class Run {
  /** The index of the code before which it last matched, or -1. */
  end = -1;

  constructor(
    private readonly automata: Automata,
    private readonly dfa: Dfa,
    private readonly text: CodedText,
    public state: State,
    /** The index of the next code to read. */
    public index: number,
    /** Gets a 1 at each `end`. */
    private readonly marks?: Uint8Array,
  ) {}

  /** Reads up to the code at `stop`, or until the automaton is dead. Returns false if it pauses before that. */
  advance(stop: number): boolean {
    const { dfa, text, marks } = this;
    const { alphabet, cache } = this.automata;
    const { classOf } = alphabet;
    const { codes } = text;
    const { step } = dfa.nfa;
    const behind = step < 0 ? 1 : 0;
    const limit = cache.work + PAUSE_AFTER;
    let { state, index, end } = this;
    for (; index !== stop && !state.isDead; index += step) {
      const read = classOf[codes[index]];
      let next = state.next[read.index];
      if (!next || next.lookaround) {
        next ??= cache.work > limit ? undefined : dfa.next(state, read);
        while (next?.lookaround && cache.work <= limit)
          next = dfa.follow(next, text.bodyMatches(next.lookaround, index + behind));
        // What it has learnt of this character's branches will be in the cache.
        if (!next || next.lookaround) break;
      }
      state = next;
      if (!state.matched) continue;
      end = index + behind;
      if (marks) marks[end] = 1;
    }
    this.state = state;
    this.index = index;
    this.end = end;
    return index === stop || state.isDead;
  }

  /** Returns the state there. */
  *to(stop: number): Steps<State> {
    while (!this.advance(stop)) yield;
    return this.state;
  }
}
