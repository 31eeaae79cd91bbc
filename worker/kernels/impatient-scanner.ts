import type { Matcher, Searcher } from "../matchers/matcher.js";
import { uncounted } from "../matchers/uncounted.js";
import type { Phrase, SearchPath } from "../protocol/index.js";
import { MatcherScanner, type Scanner } from "./scanner.js";

/** The most byte operations between two looks at the clock, even in a matcher's worst case. */
const WORK_PER_LOOK = 1 << 25;
const PATIENCE_MS = 250;

/**
 * A chosen matcher with a long pattern. Its worst case can take minutes for one chunk, which would
 * pass for a dead worker, so Knuth-Morris-Pratt takes over from one that is that slow.
 */
export class ImpatientScanner implements Scanner {
  private scanner: Scanner;
  private ranOut = false;

  constructor(
    private readonly matcher: Matcher,
    private readonly pattern: Uint8Array,
    reason: Phrase,
  ) {
    const compile = () => this.hurried(matcher.compile(pattern));
    this.scanner = new MatcherScanner({ ...matcher, compile }, pattern, reason);
  }

  get path(): SearchPath {
    return this.scanner.path;
  }

  scan(text: Uint8Array, from: number, windows: number, record: boolean): number {
    const count = this.scanner.scan(text, from, windows, record);
    if (!this.ranOut) return count;
    this.ranOut = false;
    const reason: Phrase = [
      "It took over from $, which was too slow for this query.",
      [this.matcher.name],
    ];
    this.scanner = new MatcherScanner(uncounted("kmp"), this.pattern, reason);
    return this.scanner.scan(text, from, windows, record);
  }

  hits(): Int32Array {
    return this.scanner.hits();
  }

  /** The same searcher, which stops short and sets `ranOut` when a scan takes too long. */
  private hurried(searcher: Searcher): Searcher {
    const stride = Math.ceil(WORK_PER_LOOK / this.pattern.length);
    const scan: Searcher["scan"] = (text, from, limit, report, probe) => {
      const deadline = performance.now() + PATIENCE_MS;
      while (from < limit && !(this.ranOut = performance.now() > deadline))
        from = searcher.scan(text, from, Math.min(from + stride, limit), report, probe);
      return from;
    };
    return { ...searcher, scan };
  }
}
