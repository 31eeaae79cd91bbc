// A. Blumer and others, "The smallest automaton recognizing the subwords of a text", 1985.
import { byteClasses } from "../../kernels/terms/table.js";
import { checkLimit, limits } from "../../protocol/index.js";

/** Knows every piece of a pattern, so that one pass over a text tells which of them it has. */
export class SuffixAutomaton {
  size = 1;
  private readonly classOf: Int32Array;
  private readonly width: number;
  /** State 0 is the start, and as a target means that there is no transition. */
  private readonly next: Int32Array;
  private readonly link: Int32Array;
  /** The length of the longest piece that leads to each state. */
  private readonly depth: Int32Array;
  /** The state that each prefix of the pattern leads to, by its length. */
  private readonly stateOfPrefix: Int32Array;
  /** The longest piece of each state that the text has had. */
  private readonly seen: Int32Array;
  private state = 0;
  private length = 0;

  constructor(pattern: Uint8Array) {
    ({ classOf: this.classOf, count: this.width } = byteClasses(pattern));
    const capacity = 2 * pattern.length + 1;
    checkLimit(
      "The table for these fragments",
      4 * capacity * this.width,
      limits.fragmentTableBytes,
      "bytes",
    );
    this.next = new Int32Array(capacity * this.width);
    this.link = new Int32Array(capacity).fill(-1, 0, 1);
    this.depth = new Int32Array(capacity);
    this.seen = new Int32Array(capacity);
    this.stateOfPrefix = new Int32Array(pattern.length + 1);
    pattern.forEach((byte, index) => {
      this.stateOfPrefix[index + 1] = this.extend(this.stateOfPrefix[index], this.classOf[byte]);
    });
  }

  /** What is read next does not follow on from what was read last. */
  restart(): void {
    this.state = this.length = 0;
  }

  read(text: Uint8Array, from: number, to: number): void {
    const { classOf, width, next, link, depth, seen } = this;
    let { state, length } = this;
    for (let offset = from; offset < to; offset++) {
      const column = classOf[text[offset]];
      let target = next[state * width + column];
      while (target === 0 && state !== 0) {
        state = link[state];
        length = depth[state];
        target = next[state * width + column];
      }
      state = target;
      length = target === 0 ? 0 : length + 1;
      if (length > seen[state]) seen[state] = length;
    }
    this.state = state;
    this.length = length;
  }

  /** For each offset in the pattern, the length of the longest piece read that ends there. */
  longestEndingAt(): Int32Array {
    const { link, depth, seen } = this;
    const byDepth = Int32Array.from({ length: this.size }, (_, state) => state).sort(
      (a, b) => depth[a] - depth[b],
    );
    // Where a piece has been seen, so have its suffixes, which are all the pieces of its link.
    for (let rank = this.size - 1; rank > 0; rank--) {
      const state = byDepth[rank];
      if (seen[state] > 0) seen[link[state]] = depth[link[state]];
    }
    for (const state of byDepth.subarray(1)) seen[state] ||= seen[link[state]];
    return this.stateOfPrefix.map((state) => seen[state]);
  }

  private extend(last: number, column: number): number {
    const { next, link, depth, width } = this;
    const added = this.size++;
    depth[added] = depth[last] + 1;
    let state = last;
    for (; state >= 0 && next[state * width + column] === 0; state = link[state]) {
      next[state * width + column] = added;
    }
    if (state < 0) return added;
    const target = next[state * width + column];
    link[added] = target;
    if (depth[target] === depth[state] + 1) return added;
    // The target's shorter pieces now end in one more place than its longer ones, so it splits.
    const shorter = this.size++;
    next.copyWithin(shorter * width, target * width, (target + 1) * width);
    depth[shorter] = depth[state] + 1;
    link[shorter] = link[target];
    link[target] = link[added] = shorter;
    for (; state >= 0 && next[state * width + column] === target; state = link[state]) {
      next[state * width + column] = shorter;
    }
    return added;
  }
}
