import type { Kernels } from "../kernels/kernels.js";
import type { SearchPath } from "../kernels/scanner.js";
import { trieScanner, type TrieScanner } from "../kernels/trie-scanner.js";
import { Trie } from "../matchers/trie.js";
import type { Stretch } from "../mirror/stretch.js";
import type { Finder, Tally } from "./block-list.js";
import { isBlank } from "./literal.js";
import type { Figure } from "./match-list.js";
import { Picker, type Rules } from "./picker.js";
import type { Spans } from "./spans.js";

/** Finds any of many terms: the leftmost first, and of those the longest. */
export class TermsFinder implements Finder {
  readonly path: SearchPath;
  readonly lookahead: number;
  private readonly trie: Trie;
  private readonly scanner: TrieScanner;
  private readonly lengths: Int32Array;
  private readonly blank: boolean[];
  /** For each offset in the block, one more than the longest term that starts there. */
  private longestAt = new Int32Array(0);
  private starts = new Int32Array(0);

  constructor(
    private readonly terms: Uint8Array[],
    private readonly rules: Rules,
    kernels: Kernels | null,
  ) {
    this.lookahead = terms.reduce((longest, term) => Math.max(longest, term.length), 1);
    this.lengths = Int32Array.from(terms, (term) => term.length);
    this.blank = terms.map(isBlank);
    this.trie = new Trie(terms);
    this.scanner = trieScanner(this.trie, terms, this.lookahead, kernels);
    const reason = "One pass over the text follows all the terms at once.";
    this.path = { name: "Aho-Corasick", runtime: this.scanner.runtime, reason };
  }

  figures(): Figure[] {
    return [
      ["Terms", this.terms.length],
      ["Trie nodes", this.trie.size],
      ["Table bytes", this.scanner.tableBytes],
    ];
  }

  find(stretch: Stretch, entry: number, into: Spans | null): Tally {
    const { lengths, rules, blank } = this;
    const { output, failure, patternAt } = this.trie;
    const { bytes, ownBytes } = stretch;
    if (this.starts.length < ownBytes) {
      this.starts = new Int32Array(2 * ownBytes);
      this.longestAt = new Int32Array(2 * ownBytes);
    }
    const { starts, longestAt } = this;
    let count = 0;
    let ordered = true;
    this.scanner.scan(
      bytes,
      entry,
      Math.min(ownBytes + this.lookahead - 1, bytes.length),
      (end, state) => {
        for (let node = output[state]; node !== 0; node = output[failure[node]]) {
          const term = patternAt[node];
          const start = end - lengths[term];
          // A term that the rules refuse must not hide a shorter one.
          if (start >= ownBytes || !rules.allow(stretch, start, end, blank[term])) continue;
          if (longestAt[start] === 0) {
            ordered &&= count === 0 || starts[count - 1] < start;
            starts[count++] = start;
          }
          longestAt[start] = term + 1;
        }
      },
    );
    if (!ordered) starts.subarray(0, count).sort();
    const picker = new Picker(rules, stretch, entry, into);
    for (let index = 0; index < count; index++) {
      const start = starts[index];
      const term = longestAt[start] - 1;
      longestAt[start] = 0;
      if (start >= picker.free) picker.take(start, start + lengths[term], term);
    }
    return picker.tally();
  }
}
