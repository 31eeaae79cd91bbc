import type { Kernels } from "../../kernels/kernels.js";
import { MAX_WINDOWS } from "../../kernels/scanner.js";
import { termScanner, type TermScanner } from "../../kernels/terms/scanner.js";
import { TermSet } from "../../kernels/terms/term-set.js";
import type { Figure, SearchPath, Spans } from "../../protocol/index.js";
import type { LowerCase } from "../../text/fold-table.js";
import type { Stretch } from "../../text/stretch.js";
import type { BlockCount, Finder } from "../lists/block-list.js";
import { Picker, type Rules } from "../lists/picker.js";
import { isBlank } from "../literal/finder.js";

/** A phrase in double quotes, where `""` is a quote and the last may be missing; or a bare term. */
const TERM = /"([^"]*(?:""[^"]*)*)"?|\S+/g;

/** The terms of an `anyTerm` query, in order. */
export function parseTerms(search: string): string[] {
  const terms = Array.from(
    search.matchAll(TERM),
    ([bare, phrase]) => phrase?.replaceAll('""', '"') ?? bare,
  );
  return terms.filter((term) => term !== "");
}

/** Finds any of many terms: the leftmost first, and of those the longest. */
export class TermsFinder implements Finder {
  readonly path: SearchPath;
  readonly lookahead: number;
  readonly terms: number;
  /** By term, its matches in the present block. */
  private readonly counts: Int32Array;
  private readonly set: TermSet;
  private readonly scanner: TermScanner;
  private readonly blank: boolean[];

  constructor(
    terms: Uint8Array[],
    private readonly rules: Rules,
    kernels: Kernels | null,
    lowerCase: LowerCase | null,
  ) {
    this.set = new TermSet(terms);
    this.terms = terms.length;
    this.counts = new Int32Array(terms.length);
    this.lookahead = this.set.longest;
    this.blank = terms.map(isBlank);
    this.scanner = termScanner(this.set, kernels, lowerCase);
    const reason = "One pass over the text follows all the terms at once.";
    this.path = { name: "Aho-Corasick", runtime: this.scanner.runtime, reasons: [[reason]] };
  }

  figures(): Figure[] {
    return [
      ["Terms", this.set.terms.length],
      ["Trie nodes", this.set.trie.size],
      ["Table bytes", this.scanner.tableBytes],
    ];
  }

  release(): void {
    this.scanner.release?.();
  }

  find(stretch: Stretch, entry: number, into: Spans | null): BlockCount {
    const { rules, blank, counts } = this;
    const { lengths, shorter } = this.set;
    const { bytes, ownBytes } = stretch;
    const picker = new Picker(rules, stretch, entry, into);
    const found: number[] = [];
    for (let from = entry; from < ownBytes; from += MAX_WINDOWS) {
      const windows = Math.min(ownBytes - from, MAX_WINDOWS);
      const { count, starts, terms } = this.scanner.scan(bytes, from, windows);
      for (let index = 0; index < count; index++) {
        const start = from + starts[index];
        // A term that the rules refuse must not hide a shorter one.
        for (let term = terms[index]; term >= 0 && start >= picker.free; term = shorter[term]) {
          const end = start + lengths[term];
          if (!rules.allow(stretch, start, end, blank[term])) continue;
          picker.take(start, end, term);
          if (counts[term]++ === 0) found.push(term);
        }
      }
    }
    const byTerm = new Int32Array(2 * found.length);
    found.forEach((term, index) => {
      byTerm[2 * index] = term;
      byTerm[2 * index + 1] = counts[term];
      counts[term] = 0;
    });
    return { ...picker.counted(), byTerm };
  }
}
