// A pattern's automata, and those of its lookarounds. Whether a lookaround holds depends only on the
// position, so a pass can record it (A. Barrière and C. Pit-Claudel, "Linear Matching of JavaScript Regular Expressions", 2024).
import { lengthsOf, nodesOf } from "../syntax/shape.js";
import type { Node, Pattern } from "../syntax/tree.js";
import { Alphabet } from "./alphabet.js";
import { Dfa } from "./dfa.js";
import { MAX_INSTRUCTIONS } from "./limits.js";
import { AtomKinds, Lookaround } from "./lookaround.js";
import { Nfa, type Step } from "./nfa.js";
import { StateCache, type State } from "./states.js";

/** An unanchored automaton soon forgets what it has read if no match has more characters than this. */
const SHORT_MATCH = 62;

/** The two automata of the whole pattern, or of a lookaround's body. */
export class Automaton {
  /** Runs from one end of a match to the other: backwards for a lookbehind, and otherwise forwards. */
  readonly anchored: Dfa;
  readonly opening: State;
  /** The most characters in a match. */
  readonly longest: number;
  private opposite: Dfa | undefined;
  private idleState: State | undefined;
  private busyState: State | undefined;

  constructor(
    readonly id: number,
    readonly root: Node,
    step: Step,
    /** The lookarounds in it, at any depth, that need a search. Each comes after those inside it. */
    readonly inner: Automaton[],
    private readonly build: (step: Step, isAnchored: boolean) => Dfa,
  ) {
    this.anchored = build(step, true);
    this.opening = this.anchored.opening();
    this.longest = lengthsOf(root)[1];
  }

  /** Passes over the text the other way, and tells where the anchored one would match. */
  get unanchored(): Dfa {
    return (this.opposite ??= this.build(this.anchored.nfa.step > 0 ? -1 : 1, false));
  }

  /** To begin a pass with no match under way. */
  get idle(): State {
    return (this.idleState ??= this.unanchored.assuming("none"));
  }

  /** To begin a pass where any match may be. */
  get busy(): State {
    return (this.busyState ??= this.unanchored.assuming("any"));
  }

  /** The state of a pass depends only on its last few characters. */
  get isShort(): boolean {
    return this.longest <= SHORT_MATCH && this.inner.length === 0;
  }
}

export class Automata {
  readonly alphabet: Alphabet;
  readonly cache = new StateCache();
  readonly main: Automaton;
  private readonly lookarounds = new Map<string, Lookaround>();
  private readonly bodies = new Map<Lookaround, Automaton>();
  private room = MAX_INSTRUCTIONS;

  /** The pattern must have no backreference. */
  constructor(readonly pattern: Pattern) {
    const kinds = new AtomKinds();
    let anchorKinds = 0;
    // From the innermost outwards.
    for (const node of nodesOf(pattern.root).reverse()) {
      if (node.type === "anchor") anchorKinds |= node.kinds;
      if (node.type !== "lookaround" || this.lookarounds.has(node.key)) continue;
      const lookaround = new Lookaround(node, kinds);
      this.lookarounds.set(node.key, lookaround);
      if (lookaround.needsSearch || lookaround.group)
        this.bodies.set(lookaround, this.automatonFor(node.body, node.behind ? -1 : 1));
    }
    this.main = this.automatonFor(pattern.root, 1);
    this.alphabet = new Alphabet(pattern.atoms, anchorKinds, kinds.sets);
  }

  /** For a lookaround that needs a search or sets a group. */
  bodyOf(lookaround: Lookaround): Automaton {
    return this.bodies.get(lookaround) as Automaton;
  }

  /** Undefined if the characters beside it tell all. */
  searchFor(node: Node): Automaton | undefined {
    const lookaround = node.type === "lookaround" && this.lookarounds.get(node.key);
    return lookaround && lookaround.needsSearch ? this.bodyOf(lookaround) : undefined;
  }

  private automatonFor(root: Node, step: Step): Automaton {
    const id = this.bodies.size;
    const inner = nodesOf(root)
      .reverse()
      .flatMap((node) => this.searchFor(node) ?? []);
    return new Automaton(id, root, step, [...new Set(inner)], (way, isAnchored) => {
      // An unanchored one is built later, and is never the larger of the two.
      const nfa = new Nfa(
        root,
        way,
        isAnchored,
        this.lookarounds,
        isAnchored ? this.room : Infinity,
      );
      if (isAnchored) this.room -= nfa.instructions.length;
      return new Dfa(2 * id + Number(isAnchored), nfa, this.cache);
    });
  }
}
