import { Trie } from "../../matchers/trie.js";

/** The folded terms of a query, as a trie. A term is known by its index. */
export class TermSet {
  readonly trie: Trie;
  readonly lengths: Int32Array;
  /** In bytes. Terms that fold to nothing do not count. */
  readonly shortest: number;
  readonly longest: number;
  /** For each node, the longest term that ends on the way to it, or -1. */
  readonly termOn: Int32Array;
  /** For each term, the longest other term that it starts with, or -1. */
  readonly shorter: Int32Array;

  constructor(readonly terms: readonly Uint8Array[]) {
    this.lengths = Int32Array.from(terms, (term) => term.length);
    this.longest = this.lengths.reduce((most, length) => Math.max(most, length), 1);
    this.shortest = this.lengths.reduce(
      (least, length) => Math.min(least, length || least),
      this.longest,
    );
    this.trie = new Trie(terms);
    const { size, parent, patternAt } = this.trie;
    const termOn = (this.termOn = patternAt.slice(0, size));
    this.shorter = new Int32Array(terms.length);
    for (let node = 1; node < size; node++) {
      if (termOn[node] < 0) termOn[node] = termOn[parent[node]];
      else this.shorter[termOn[node]] = termOn[parent[node]];
    }
  }
}
