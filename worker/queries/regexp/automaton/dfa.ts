// Two deterministic automata, built as far as the text leads them. Forwards, one runs from a
// match's start to its end. Backwards, the other passes over the text and tells where matches start.
import { FILLER } from "../../../kernels/regexp/codes.js";
import { nodesOf } from "../syntax/shape.js";
import type { Pattern } from "../syntax/tree.js";
import { Alphabet, type CharacterClass } from "./alphabet.js";
import { MAX_STATES, MAX_THREADS, TooLarge } from "./limits.js";
import { MATCH, Nfa, Op } from "./nfa.js";

type Role =
  /** Is given the character before a start. */
  | "opening"
  /** At a start, which the middle of a pair cannot be. */
  | "starting"
  | "forwards"
  | "backwards"
  /** Backwards, with threads that are all about to read: in the middle of a pair, or to begin a run. */
  | "poised";

export interface State {
  readonly id: number;
  readonly role: Role;
  /** Forwards, the preferred first. */
  readonly threads: readonly number[];
  /** Of the character just read. */
  readonly kind: number;
  /** An anchor has to see the next character, so this is told one late: a match ended before the last one read. */
  readonly matched: boolean;
  /** By class. */
  readonly next: (State | undefined)[];
}

interface Advance {
  threads: number[];
  matched: boolean;
}

export class Automaton {
  readonly alphabet: Alphabet;
  readonly forwards: Nfa;
  /** By id. The first two have no threads, which the kernels rely on. */
  readonly states: State[] = [];
  readonly opening: State;
  private backwardsNfa: Nfa | undefined;
  private readonly byKey = new Map<string, State>();
  /** Backwards a new thread starts at every character. What becomes of it is the same in every state. */
  private readonly newcomers = new Map<number, Advance>();
  private threadCount = 0;

  constructor(readonly pattern: Pattern) {
    const kinds = nodesOf(pattern.root).reduce(
      (all, node) => (node.type === "anchor" ? all | node.kinds : all),
      0,
    );
    this.forwards = new Nfa(pattern.root, false);
    this.alphabet = new Alphabet(pattern.atoms, kinds);
    for (const matched of [false, true]) this.state("forwards", [], 0, matched);
    this.opening = this.state("opening", [this.forwards.start], 0, false);
  }

  private get backwards(): Nfa {
    return (this.backwardsNfa ??= new Nfa(this.pattern.root, true));
  }

  /** To run backwards from where nothing is known of the text ahead: no match is under way, or any may be. */
  unknown(assume: "none" | "any"): State {
    const reads = (nfa: Nfa) =>
      nfa.instructions.flatMap(({ op }, thread) => (op === Op.Read ? thread : []));
    return this.state("poised", assume === "any" ? reads(this.backwards) : [], 0, false);
  }

  next(state: State, code: number): State {
    const read = this.alphabet.classOf[code];
    return (state.next[read.index] ??= this.transition(state, read, code === FILLER));
  }

  /** The visits that go on to read a character of this class, and the one that matches before it, if any. */
  choices(
    { threads, kind }: State,
    read: CharacterClass,
  ): { reading: number[]; match: number | undefined } {
    const { forwards } = this;
    const seen = new Set<number>();
    const reading: number[] = [];
    for (const visit of forwards.reach(threads, kind, read.kind)) {
      // The threads that are less preferred than a match can never win.
      if (visit >> 1 === MATCH) return { reading, match: visit };
      const { value, next } = forwards.instructions[visit >> 1];
      if (!read.matchedBy[value] || seen.has(next)) continue;
      seen.add(next);
      reading.push(visit);
    }
    return { reading, match: undefined };
  }

  private transition(state: State, read: CharacterClass, isFiller: boolean): State {
    const { role, threads, kind } = state;
    if (role === "opening") return this.state("starting", threads, read.kind, false);
    if (role === "backwards" || role === "poised") return this.stepBack(state, read, isFiller);
    if (isFiller)
      return role === "starting" ? this.states[0] : this.state(role, threads, kind, false);
    const { reading, match } = this.choices(state, read);
    const next = reading.map((visit) => this.forwards.instructions[visit >> 1].next);
    return this.state("forwards", next, next.length > 0 ? read.kind : 0, match !== undefined);
  }

  private stepBack({ role, threads, kind }: State, read: CharacterClass, isFiller: boolean): State {
    const { backwards: nfa, newcomers } = this;
    const advance = (poised: readonly number[]): Advance => ({
      matched: poised.includes(MATCH),
      threads: poised.flatMap((thread) => {
        const { op, value, next } = nfa.instructions[thread];
        if (op !== Op.Read) return [];
        return isFiller ? thread : read.matchedBy[value] ? next : [];
      }),
    });
    const poise = (from: readonly number[]) =>
      nfa.reach(from, read.kind, kind).map((visit) => visit >> 1);
    const parts = [advance(role === "poised" ? threads : poise(threads))];
    if (role === "backwards") {
      const key = 16 * read.index + kind;
      parts.push(newcomers.get(key) ?? advance(poise([nfa.start])));
      newcomers.set(key, parts[1]);
    }
    const all = Int32Array.from(parts.flatMap((part) => part.threads)).sort();
    // Of two threads in one countdown, the one with more rounds left can do all that the other can.
    const kept = all.filter((thread, index) => {
      const countdown = nfa.countdowns.get(thread);
      return (
        thread !== all[index + 1] &&
        (countdown === undefined || countdown !== nfa.countdowns.get(all[index + 1]))
      );
    });
    return this.state(
      isFiller ? "poised" : "backwards",
      [...kept],
      read.kind,
      parts.some(({ matched }) => matched),
    );
  }

  private state(role: Role, threads: readonly number[], kind: number, matched: boolean): State {
    const key = `${role}${kind}${matched}${threads.join()}`;
    let state = this.byKey.get(key);
    if (state) return state;
    this.threadCount += threads.length;
    if (this.states.length === MAX_STATES || this.threadCount > MAX_THREADS)
      throw new TooLarge("it has too many states on this text");
    state = { id: this.states.length, role, threads, kind, matched, next: [] };
    this.states.push(state);
    this.byKey.set(key, state);
    return state;
  }
}

/** Forwards: nothing that it may yet read can make or lengthen a match. */
export function isDead({ threads }: State): boolean {
  return threads.length === 0;
}
