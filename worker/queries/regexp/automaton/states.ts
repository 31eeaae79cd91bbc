// The states of a pattern's automata, and the cache that holds them.
import type { CharacterClass } from "./alphabet.js";
import { MAX_CACHE_BYTES } from "./limits.js";
import type { Answers, Lookaround } from "./lookaround.js";

export interface State {
  /** All that the state is. One that is dropped from the cache comes back as another object with the same key. */
  readonly key: string;
  /** An anchor has to see the next character, so this is told one late: a match ended before the last one read. */
  readonly matched: boolean;
  /** Nothing that it may yet read can make or lengthen a match. */
  readonly isDead: boolean;
  readonly lookaround: null;
  /** By class. */
  next: (Target | undefined)[];
}

/** A transition that cannot be finished without knowing whether a lookaround's body matches. */
export interface Branch {
  readonly lookaround: Lookaround;
  readonly from: State;
  readonly read: CharacterClass;
  /** Those given on the way here. */
  readonly answers: Answers;
  /** For no and for yes. */
  next: (Target | undefined)[];
}

export type Target = State | Branch;

/** Estimates, which take in the cache's own entries. */
const STATE_BYTES = 250;
const TRANSITION_BYTES = 16;
const ANSWER_BYTES = 32;

/** A full cache is emptied, and the search goes on. At worst each character makes a state, which is slow but linear. */
export class StateCache {
  /** What all the transitions have cost to work out, counted in codes read. */
  work = 0;
  private readonly byKey = new Map<string, State>();
  /** Those with transitions. A state that is held elsewhere must not keep all that it leads to. */
  private linked: Target[] = [];
  private bytes = 0;

  get size(): number {
    return this.byKey.size;
  }

  intern(key: string, matched: boolean, isDead: boolean): State {
    let state = this.byKey.get(key);
    if (state) return state;
    this.byKey.set(key, (state = { key, matched, isDead, lookaround: null, next: [] }));
    this.bytes += STATE_BYTES + 2 * key.length;
    return state;
  }

  link(from: Target, index: number, to: Target): Target {
    this.bytes += to.lookaround ? STATE_BYTES + ANSWER_BYTES * to.answers.size : TRANSITION_BYTES;
    if (this.bytes > MAX_CACHE_BYTES) this.clear();
    if (from.next.length === 0) this.linked.push(from);
    return (from.next[index] = to);
  }

  private clear(): void {
    for (const target of this.linked) target.next = [];
    this.byKey.clear();
    [this.linked, this.bytes] = [[], 0];
  }
}
