// K. Thompson, "Regular expression search algorithm", 1968, with JavaScript's order of preference.
import { lengthsOf, nodesOf } from "../syntax/shape.js";
import type { Anchor, Node, Repeat } from "../syntax/tree.js";
import { TooLarge } from "./limits.js";
import { anchorHolds, type Answers, type Lookaround } from "./lookaround.js";

export const Op = {
  Match: 0,
  /** Reads a character of the atom `value`. */
  Read: 1,
  /** Goes to `next` or, as the second choice, to `value`. */
  Split: 2,
  /** Has an anchor or a lookaround. */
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
  lookaround: Lookaround | null;
  /** Of two threads in one `family`, that of the higher `rank` can match all that the other can. */
  family: number;
  rank: number;
}

export const MATCH = 0;

/** Which way an automaton reads. */
export type Step = 1 | -1;

/** A thread is the number of an instruction. The tree must have no backreference. */
export class Nfa {
  readonly instructions: Instruction[] = [];
  readonly start: number;
  /** Where each node starts. For one inside a repeat, that is any of its copies. */
  readonly entries = new Map<Node, number>();
  /** Its own lookarounds that set groups. */
  readonly capturing = new Set<Lookaround>();
  /** The kinds that it asks of the character that it has just read. */
  rememberedKinds = 0;
  /** How many `reach` has made in all. */
  visits = 0;
  /** After a `reach` that is not hopeful, by visit: the visit before it or, for the first, -1 less its thread's index. */
  readonly cameFrom: Int32Array;
  private readonly visited: Int32Array;
  /** By family: the last pruner to keep a thread of it, and that thread's rank. */
  private readonly kept: Int32Array;
  private searches = 0;
  private rounds = 0;

  constructor(
    root: Node,
    readonly step: Step,
    /** Otherwise it only has to tell whether there is a match, and keeps no groups and no order. */
    readonly isOrdered: boolean,
    private readonly lookarounds: ReadonlyMap<string, Lookaround>,
    private readonly maxInstructions: number,
  ) {
    this.start = this.compile(root, this.emit(Op.Match, MATCH));
    this.visited = new Int32Array(2 * this.instructions.length);
    this.cameFrom = new Int32Array(this.visited.length);
    this.kept = new Int32Array(this.visited.length);
  }

  /**
   * The visits to `Read` and `Match` that threads make between the last character and the next, of
   * these kinds, the preferred first. A visit is twice its instruction, plus 1 inside a round that has
   * read nothing. A lookaround with no answer is taken to hold if `isHopeful`, and else ends a visit too.
   */
  reach(
    threads: readonly number[],
    lastKind: number,
    nextKind: number,
    answers: Answers,
    isHopeful: boolean,
  ): number[] {
    const { instructions, visited, cameFrom } = this;
    const [left, right] = this.step > 0 ? [lastKind, nextKind] : [nextKind, lastKind];
    const search = ++this.searches;
    const reached: number[] = [];
    const stack: number[] = [];
    for (let index = threads.length - 1; index >= 0; index--)
      stack.push(2 * threads[index], -1 - index);
    while (stack.length > 0) {
      let from = stack.pop() ?? 0;
      for (let visit = stack.pop() ?? 0; visited[visit] !== search;) {
        visited[visit] = search;
        this.visits++;
        if (!isHopeful) cameFrom[visit] = from;
        const { op, next, value, anchor, lookaround } = instructions[visit >> 1];
        const isEmpty = visit & 1;
        const bodyMatches =
          lookaround && (lookaround.matchesBetween(left, right) ?? answers.get(lookaround));
        if (op <= Op.Read || (bodyMatches === undefined && !isHopeful)) {
          reached.push(visit);
          break;
        }
        if (
          (op === Op.Leave && isEmpty) ||
          (anchor && !anchorHolds(anchor, left, right)) ||
          (lookaround && bodyMatches === lookaround.negated)
        )
          break;
        if (op === Op.Split) stack.push(2 * value + isEmpty, visit);
        from = visit;
        visit = 2 * next + (op === Op.Enter ? 1 : isEmpty);
      }
    }
    return reached;
  }

  /** Puts threads that have no order of preference in one order, in which `pruner` drops the most. */
  sort(threads: number[]): void {
    const { instructions } = this;
    threads.sort((a, b) => instructions[b].rank - instructions[a].rank || a - b);
  }

  /** A filter that drops a thread if an earlier one can match all that it can. So `.{0,100}` needs one thread. */
  pruner(): (thread: number) => boolean {
    const { instructions, kept } = this;
    const search = ++this.searches;
    return (thread) => {
      const { family, rank } = instructions[thread];
      if (kept[2 * family] === search && kept[2 * family + 1] >= rank) return false;
      kept[2 * family] = search;
      kept[2 * family + 1] = rank;
      return true;
    };
  }

  private emit(op: Instruction["op"], next: number, value = 0): number {
    const thread = this.instructions.length;
    this.checkSize(thread);
    this.instructions.push({
      op,
      next,
      value,
      anchor: null,
      lookaround: null,
      family: thread,
      rank: 0,
    });
    return thread;
  }

  private remember({ test, kinds }: Anchor): void {
    if (test !== (this.step > 0 ? "end" : "start")) this.rememberedKinds |= kinds;
  }

  private checkSize(size: number): void {
    if (size >= this.maxInstructions)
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
        this.instructions[(entry = this.emit(Op.Assert, next))].anchor = node;
        this.remember(node);
        break;
      case "lookaround":
        entry = this.compileLookaround(this.lookarounds.get(node.key) as Lookaround, next);
        break;
      case "sequence":
        for (const item of this.step < 0 ? node.items : node.items.toReversed())
          entry = this.compile(item, entry);
        break;
      case "choice":
        entry = node.items
          .map((item) => this.compile(item, next))
          .reduceRight((rest, first) => this.emit(Op.Split, first, rest));
        break;
      case "group": {
        if (!this.isOrdered) return this.compile(node.body, next);
        const slot = 2 * node.number + Number(this.step < 0);
        entry = this.compile(node.body, this.emit(Op.Save, next, slot ^ 1));
        entry = this.emit(Op.Save, entry, slot);
        break;
      }
      case "repeat":
        entry = this.compileRepeat(node, next);
    }
    this.entries.set(node, entry);
    return entry;
  }

  private compileLookaround(lookaround: Lookaround, next: number): number {
    if (this.isOrdered && lookaround.group) {
      this.capturing.add(lookaround);
      // Its groups are found later, from this position. One of them keeps it meanwhile, so that `Clear` drops it too.
      next = this.emit(Op.Save, next, 2 * lookaround.group);
    }
    const entry = this.emit(Op.Assert, next);
    this.instructions[entry].lookaround = lookaround;
    for (const anchor of lookaround.anchors) this.remember(anchor);
    if (lookaround.behind === this.step > 0) this.rememberedKinds |= lookaround.kinds;
    return entry;
  }

  private compileRepeat({ body, min, max, greedy }: Repeat, next: number): number {
    const groups = this.isOrdered ? nodesOf(body).filter((node) => node.type === "group") : [];
    const isGuarded = this.isOrdered && lengthsOf(body)[0] === 0;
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
    const setRank = (thread: number, family: number, rank: number) =>
      Object.assign(this.instructions[thread], { family, rank });
    let entry = next;
    if (max === Infinity) {
      const loop = (entry = this.emit(Op.Split, next));
      const another = optionalRound(loop);
      offer(loop, another);
      for (let required = 1; required <= min; required++) {
        // The last required round can be the loop's own, so that nested repeats do not double.
        entry = required === 1 && !isGuarded ? another : round(entry);
        if (min > 1) setRank(entry, loop, -required);
      }
      return entry;
    }
    for (let allowed = 1, family; allowed <= max - min; allowed++) {
      const another = optionalRound(entry);
      offer((entry = this.emit(Op.Split, next)), another);
      setRank(entry, (family ??= entry), allowed);
    }
    for (let required = 1; required <= min; required++) entry = round(entry);
    return entry;
  }
}
