// K. Thompson, "Regular expression search algorithm", 1968, with JavaScript's order of preference.
import { lengthsOf, nodesOf } from "../syntax/shape.js";
import type { Anchor, Node, Repeat } from "../syntax/tree.js";
import { MAX_INSTRUCTIONS, TooLarge } from "./limits.js";

export const Op = {
  Match: 0,
  /** Reads a character of the atom `value`. */
  Read: 1,
  /** Goes to `next` or, as the second choice, to `value`. */
  Split: 2,
  Assert: 3,
  /** Notes the position in the slot `value`. Each group has two. */
  Save: 4,
  /** Each round of a repeat starts with the groups in it, such as `value`, unset. */
  Clear: 5,
  /** Around an optional round that could be empty, which JavaScript does not allow. */
  Enter: 6,
  Leave: 7,
} as const;

export interface Instruction {
  op: (typeof Op)[keyof typeof Op];
  next: number;
  value: number;
  anchor: Anchor | null;
}

export const MATCH = 0;

function holds({ test, kinds }: Anchor, left: number, right: number): boolean {
  if (test === "start" || test === "end") return ((test === "start" ? left : right) & kinds) !== 0;
  return ((left ^ right) & kinds) !== 0 ? test === "boundary" : test === "not-boundary";
}

/** A thread is the number of an instruction. The tree must have no lookaround or backreference. */
export class Nfa {
  readonly instructions: Instruction[] = [];
  readonly start: number;
  /** Where each node starts. For one inside a repeat, that is any of its copies. */
  readonly entries = new Map<Node, number>();
  /** For the rounds of a repeat such as `.{0,80}`: which repeat. A higher thread has more rounds left. */
  readonly countdowns = new Map<number, number>();
  /** After `reach`, by visit: the visit before it or, for the first, -1 less its thread's index. */
  readonly cameFrom: Int32Array;
  private readonly visited: Int32Array;
  private searches = 0;
  private rounds = 0;

  constructor(
    root: Node,
    /** Backwards it only has to tell whether there is a match, so it keeps no groups and no order. */
    private readonly backwards: boolean,
  ) {
    this.start = this.compile(root, this.emit(Op.Match, MATCH));
    this.visited = new Int32Array(2 * this.instructions.length);
    this.cameFrom = new Int32Array(this.visited.length);
  }

  /**
   * The visits to `Read` and `Match` that threads make between two characters of these kinds, the
   * preferred first. A visit is twice its instruction, plus 1 inside a round that has read nothing.
   */
  reach(threads: readonly number[], left: number, right: number): number[] {
    const { instructions, visited, cameFrom } = this;
    const search = ++this.searches;
    const reached: number[] = [];
    const stack: number[] = [];
    for (let index = threads.length - 1; index >= 0; index--)
      stack.push(2 * threads[index], -1 - index);
    while (stack.length > 0) {
      let from = stack.pop() ?? 0;
      for (let visit = stack.pop() ?? 0; visited[visit] !== search;) {
        visited[visit] = search;
        cameFrom[visit] = from;
        const { op, next, value, anchor } = instructions[visit >> 1];
        const isEmpty = visit & 1;
        if (op <= Op.Read) reached.push(visit);
        if (
          op <= Op.Read ||
          (op === Op.Leave && isEmpty) ||
          (anchor && !holds(anchor, left, right))
        )
          break;
        if (op === Op.Split) stack.push(2 * value + isEmpty, visit);
        from = visit;
        visit = 2 * next + (op === Op.Enter ? 1 : isEmpty);
      }
    }
    return reached;
  }

  private emit(
    op: Instruction["op"],
    next: number,
    value = 0,
    anchor: Anchor | null = null,
  ): number {
    this.checkSize(this.instructions.length);
    return this.instructions.push({ op, next, value, anchor }) - 1;
  }

  private checkSize(size: number): void {
    if (size >= MAX_INSTRUCTIONS)
      throw new TooLarge("it is too long once its repeats are written out");
  }

  /** Returns the first of the instructions that match the node and then go to `next`. */
  private compile(node: Node, next: number): number {
    let entry = next;
    switch (node.type) {
      case "atom":
        entry = this.emit(Op.Read, next, node.atom.index);
        break;
      case "anchor":
        entry = this.emit(Op.Assert, next, 0, node);
        break;
      case "sequence":
        for (const item of this.backwards ? node.items : [...node.items].reverse())
          entry = this.compile(item, entry);
        break;
      case "choice":
        entry = node.items
          .map((item) => this.compile(item, next))
          .reduceRight((rest, first) => this.emit(Op.Split, first, rest));
        break;
      case "group":
        if (this.backwards) return this.compile(node.body, next);
        entry = this.compile(node.body, this.emit(Op.Save, next, 2 * node.number + 1));
        entry = this.emit(Op.Save, entry, 2 * node.number);
        break;
      case "repeat":
        entry = this.compileRepeat(node, next);
    }
    this.entries.set(node, entry);
    return entry;
  }

  private compileRepeat({ body, min, max, greedy }: Repeat, next: number): number {
    const groups = this.backwards ? [] : nodesOf(body).filter((node) => node.type === "group");
    const isGuarded = !this.backwards && lengthsOf(body)[0] === 0;
    const round = (then: number) => {
      this.checkSize(++this.rounds);
      return groups.reduce(
        (entry, { number }) => this.emit(Op.Clear, entry, number),
        this.compile(body, then),
      );
    };
    const optionalRound = (then: number) =>
      isGuarded ? this.emit(Op.Enter, round(this.emit(Op.Leave, then))) : round(then);
    const offer = (split: number, another: number) =>
      Object.assign(
        this.instructions[split],
        greedy ? { next: another, value: next } : { next, value: another },
      );
    let [entry, required] = [next, min];
    if (max === Infinity) {
      entry = this.emit(Op.Split, next);
      const another = optionalRound(entry);
      offer(entry, another);
      // The last required round can be the loop's own, so that nested repeats do not double.
      if (min > 0 && !isGuarded) [entry, required] = [another, min - 1];
    } else {
      const countdown = this.instructions.length;
      for (let count = min; count < max; count++) {
        const another = optionalRound(entry);
        offer((entry = this.emit(Op.Split, next)), another);
        if (body.type === "atom") this.countdowns.set(entry, countdown);
      }
    }
    while (required-- > 0) entry = round(entry);
    return entry;
  }
}
