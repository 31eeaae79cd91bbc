// A deterministic automaton, built as far as the text leads it. An anchored one runs from a
// match's start to its end. An unanchored one passes over the text, and tells wherever it has matched.
import type { CharacterClass } from "./alphabet.js";
import { Lookaround, NO_ANSWERS, type Answers } from "./lookaround.js";
import { MATCH, Op, type Nfa } from "./nfa.js";
import type { Branch, State, StateCache, Target } from "./states.js";

const Role = {
  /** Anchored, and about to be given the character before its start. */
  Opening: 0,
  /** At a start, which the middle of a pair cannot be. */
  Starting: 1,
  Running: 2,
  /** Unanchored, where no thread may start: in the middle of a pair, or to begin a pass. */
  Poised: 3,
} as const;
type Role = (typeof Role)[keyof typeof Role];

/** A key is a code unit each for the automaton, the role with `matched`, the two halves of the kind, and the threads. */
const KEY_HEAD = 4;
const roleOf = ({ key }: State) => key.charCodeAt(1) >> 1;
/** Of the character just read. */
const kindOf = ({ key }: State) => (key.charCodeAt(2) << 16) | key.charCodeAt(3);

function threadsOf({ key }: State): number[] {
  const threads = [];
  for (let index = KEY_HEAD; index < key.length; index++) threads.push(key.charCodeAt(index));
  return threads;
}

/** Working out a transition takes about as long as following this many, and this many more for each visit. */
const LEARNING_COST = 100;
const VISIT_COST = 5;

/** What some threads do at one character. */
export interface Advance {
  /** The visits that read it, and the thread that each becomes. */
  visits: number[];
  threads: number[];
  /** The visit that matches before it. */
  match: number | undefined;
}

export class Dfa {
  /** Unanchored, a new thread starts at every character. What becomes of it is the same in every state. */
  private readonly newcomers = new Map<number, Advance | Lookaround>();

  constructor(
    private readonly id: number,
    readonly nfa: Nfa,
    private readonly cache: StateCache,
  ) {}

  /** For an anchored one. */
  opening(): State {
    return this.state(Role.Opening, [this.nfa.start], 0, false);
  }

  dead(matched: boolean): State {
    return this.state(Role.Running, [], 0, matched);
  }

  /** To begin a pass where nothing is known of the text before: no match is under way, or any may be. */
  assuming(underWay: "none" | "any"): State {
    const reads = this.nfa.instructions.flatMap(({ op }, thread) =>
      op === Op.Read && underWay === "any" ? thread : [],
    );
    return this.state(Role.Poised, reads, 0, false);
  }

  next(state: State, read: CharacterClass): Target {
    return state.next[read.index] ?? this.learn(state, read.index, read, NO_ANSWERS);
  }

  follow(branch: Branch, bodyMatches: boolean): Target {
    const index = Number(bodyMatches);
    const known = branch.next[index];
    if (known) return known;
    const answers = new Map(branch.answers).set(branch.lookaround, bodyMatches);
    return this.learn(branch, index, branch.read, answers);
  }

  /** What a state's threads do at a character, or the lookaround that must be known first. */
  advance(
    state: State,
    read: CharacterClass,
    answers: Answers,
    threads = threadsOf(state),
  ): Advance | Lookaround {
    const { nfa } = this;
    const kind = kindOf(state);
    // Backwards, a pair's filler comes first, and the threads wait for its character.
    const passes = (visit: number) => {
      const { op, value } = nfa.instructions[visit >> 1];
      return op === Op.Match || (op === Op.Read && (read.isFiller || read.matchedBy.has(value)));
    };
    const advance: Advance = { visits: [], threads: [], match: undefined };
    for (const visit of nfa.reach(threads, kind, read.kind, answers, false)) {
      const { op, next, lookaround } = nfa.instructions[visit >> 1];
      // Its answer does not matter if nothing after it gets past this character.
      if (lookaround && nfa.reach([next], kind, read.kind, answers, true).some(passes))
        return lookaround;
      if (visit >> 1 === MATCH) advance.match = visit;
      // The threads that are less preferred than a match can never win.
      if (op === Op.Match && nfa.isOrdered) break;
      if (op !== Op.Read || !passes(visit)) continue;
      advance.visits.push(visit);
      advance.threads.push(read.isFiller ? visit >> 1 : next);
    }
    return advance;
  }

  private learn(last: Target, index: number, read: CharacterClass, answers: Answers): Target {
    const { nfa, cache } = this;
    const { visits } = nfa;
    const target = this.transition(last.lookaround ? last.from : last, read, answers);
    cache.work += LEARNING_COST + VISIT_COST * (nfa.visits - visits);
    return cache.link(last, index, target);
  }

  private transition(from: State, read: CharacterClass, answers: Answers): Target {
    const { nfa } = this;
    const role = roleOf(from) as Role;
    if (role === Role.Opening) return this.state(Role.Starting, [nfa.start], read.kind, false);
    if (read.isFiller && nfa.step > 0)
      return this.state(role, role === Role.Starting ? [] : threadsOf(from), read.kind, false);
    let [threads, matched] = [[] as number[], false];
    const parts = [this.advance(from, read, answers)];
    if (!nfa.isOrdered && role === Role.Running) parts.push(this.newcomer(from, read, answers));
    for (const part of parts) {
      if (part instanceof Lookaround) return { lookaround: part, from, read, answers, next: [] };
      threads = threads.concat(part.threads);
      matched ||= part.match !== undefined;
    }
    if (!nfa.isOrdered) nfa.sort(threads);
    const nextRole = read.isFiller && !nfa.isOrdered ? Role.Poised : Role.Running;
    return this.state(nextRole, threads.filter(nfa.pruner()), read.kind, matched);
  }

  private newcomer(from: State, read: CharacterClass, answers: Answers): Advance | Lookaround {
    const key = read.index * 2 ** 31 + kindOf(from);
    const advance = (given: Answers) => this.advance(from, read, given, [this.nfa.start]);
    let known = this.newcomers.get(key);
    if (!known) this.newcomers.set(key, (known = advance(NO_ANSWERS)));
    return known instanceof Lookaround ? advance(answers) : known;
  }

  private state(role: Role, threads: number[], kind: number, matched: boolean): State {
    const isDead = this.nfa.isOrdered && threads.length === 0;
    kind &= this.nfa.rememberedKinds;
    const key = isDead
      ? `dead ${matched}`
      : String.fromCharCode(this.id, 2 * role + Number(matched), kind >> 16, kind, ...threads);
    return this.cache.intern(key, matched, isDead);
  }
}
