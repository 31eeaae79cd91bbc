// The groups of a match, in time linear in its length. A state lists its threads in order, and each
// transition says which thread came from which, so every thread can carry its own groups along.
import type { Steps } from "../../../protocol/index.js";
import type { CharacterClass } from "./alphabet.js";
import type { Automata, Automaton } from "./automata.js";
import type { Advance, Dfa } from "./dfa.js";
import { NO_ANSWERS, type Answers, type Lookaround } from "./lookaround.js";
import { Op, type Instruction } from "./nfa.js";
import type { State, Target } from "./states.js";

/** In codes read, and in the work of making states. */
const PAUSE_AFTER = 1 << 16;
export const UNSET = -1;

/** A part of the document. It tells of the positions from `from` up to `to`, and the codes beside them. */
export interface Excerpt {
  from: number;
  to: number;
  codeAt(position: number): number;
  bodyMatches(body: Automaton, position: number): boolean;
}

/** How a thread came to be: from which of the state before, and by what `Save` and `Clear`. */
interface Descent {
  parent: number;
  notes: Instruction[];
}

interface Descents {
  /** Null if each thread just goes on. */
  threads: Descent[] | null;
  match: Descent | undefined;
}

function trace(dfa: Dfa, state: State, read: CharacterClass, answers: Answers): Descents {
  const { nfa } = dfa;
  // Forwards, the middle of a pair is no place for anything to happen.
  if (read.isFiller && nfa.step > 0) return { threads: null, match: undefined };
  const { visits, threads, match } = dfa.advance(state, read, answers) as Advance;
  const descentOf = (visit: number) => {
    const notes: Instruction[] = [];
    for (; visit >= 0; visit = nfa.cameFrom[visit]) {
      const instruction = nfa.instructions[visit >> 1];
      if (instruction.op === Op.Save || instruction.op === Op.Clear) notes.unshift(instruction);
    }
    return { parent: -1 - visit, notes };
  };
  const keeps = nfa.pruner();
  const descents = visits.filter((_, index) => keeps(threads[index])).map(descentOf);
  const changes = descents.some(({ parent, notes }, index) => parent !== index || notes.length > 0);
  return {
    threads: changes ? descents : null,
    match: match === undefined ? match : descentOf(match),
  };
}

function slotsAfter({ parent, notes }: Descent, threads: number[][], position: number): number[] {
  if (notes.length === 0) return threads[parent];
  const slots = threads[parent].slice();
  for (const { op, value } of notes) {
    if (op === Op.Save) slots[value] = position;
    else slots[2 * value] = slots[2 * value + 1] = UNSET;
  }
  return slots;
}

function allSlotsAfter(descents: Descent[], threads: number[][], position: number): number[][] {
  return descents.map((descent) => slotsAfter(descent, threads, position));
}

/** Those of the transition that ends with this entry of a target's `next`. */
function answersAt(last: Target, index: number): Answers {
  return last.lookaround ? new Map(last.answers).set(last.lookaround, index === 1) : NO_ANSWERS;
}

export class GroupFinder {
  /** By the state or branch that ends a transition, and as its `next` is. */
  private readonly descents = new WeakMap<Target, Descents[]>();
  /** Most steps stay in their state. */
  private recent: { target: Target; descents: Descents[] } | undefined;

  constructor(
    private readonly automata: Automata,
    /** An excerpt holds until the next pause. */
    private readonly excerptAt: (position: number) => Steps<Excerpt>,
  ) {}

  /** Where each group starts and ends. */
  find(from: number, to: number): Steps<number[]> {
    const { main, pattern } = this.automata;
    const slots = [from, to];
    while (slots.length < 2 * pattern.names.length) slots.push(UNSET);
    return this.capture(main, from, to, slots);
  }

  /** Adds the groups of the match that the automaton has from `start`, and that ends no further than `end`. */
  private *capture(
    automaton: Automaton,
    start: number,
    end: number,
    slots: number[],
  ): Steps<number[]> {
    const { alphabet, cache } = this.automata;
    const { anchored: dfa } = automaton;
    const { step, capturing } = dfa.nfa;
    const behind = step < 0 ? 1 : 0;
    let excerpt = yield* this.excerptAt(start);
    const before = alphabet.classOf[excerpt.codeAt(start - 1 + behind)];
    let state = dfa.next(automaton.opening, before) as State;
    let threads = [slots];
    let winner: Parameters<typeof slotsAfter> | undefined;
    let pauseAt = cache.work + PAUSE_AFTER;
    for (let position = start; !state.isDead && position !== end + 1; position += step) {
      if (--pauseAt < cache.work || position < excerpt.from || position >= excerpt.to) {
        yield;
        excerpt = yield* this.excerptAt(position);
        pauseAt = cache.work + PAUSE_AFTER;
      }
      const read = alphabet.classOf[excerpt.codeAt(position - behind)];
      let last: Target = state;
      let index = read.index;
      let next = dfa.next(state, read);
      while (next.lookaround) {
        last = next;
        index = Number(excerpt.bodyMatches(this.automata.bodyOf(next.lookaround), position));
        next = dfa.follow(next, index === 1);
      }
      const descents = (this.descentsFrom(last)[index] ??= trace(
        dfa,
        state,
        read,
        answersAt(last, index),
      ));
      if (descents.match) winner = [descents.match, threads, position];
      if (descents.threads) threads = allSlotsAfter(descents.threads, threads, position);
      state = next;
    }
    if (winner) slots = slotsAfter(...winner);
    for (const lookaround of capturing) slots = yield* this.captureIn(lookaround, slots);
    return slots;
  }

  /** The thread has noted where it passed the lookaround, in place of the start of a group inside. */
  private *captureIn(lookaround: Lookaround, slots: number[]): Steps<number[]> {
    const slot = 2 * lookaround.group;
    if (slots[slot] === UNSET) return slots;
    const body = this.automata.bodyOf(lookaround);
    return yield* this.capture(body, slots[slot], Infinity, slots.with(slot, UNSET));
  }

  private descentsFrom(target: Target): Descents[] {
    if (target !== this.recent?.target) {
      let descents = this.descents.get(target);
      if (!descents) this.descents.set(target, (descents = []));
      this.recent = { target, descents };
    }
    return this.recent.descents;
  }
}
