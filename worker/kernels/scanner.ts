import { NO_PROBE } from "../matchers/counters.js";
import type { Matcher, Searcher } from "../matchers/matcher.js";
import type { Phrase, SearchPath } from "../protocol/index.js";
import type { LowerCase } from "../text/fold-table.js";

/** The most windows in one call of `scan`. It equals CHUNK in assembly/layout.ts. */
export const MAX_WINDOWS = 1 << 16;

/** What a scanner is told of the text that it is for. */
export interface ScannedText {
  /** The share of each byte value in it. */
  frequencies(): Float32Array;
  /** Set if it has ASCII capitals that are to match the pattern's small letters. */
  readonly lowerCase: LowerCase | null;
}

/** 0x20 for a letter that is to match in either case, or else 0. */
export function caseBitsOf(pattern: Uint8Array, ignoresCase: boolean): Uint8Array {
  return pattern.map((byte) => (ignoresCase && byte >= 0x61 && byte <= 0x7a ? 0x20 : 0));
}

/** Finds every occurrence of one pattern, overlapping ones too, a chunk at a time. */
export interface Scanner {
  readonly path: SearchPath;
  /**
   * Counts the occurrences that start in the `windows` offsets from `from` on. All must fit. With
   * `apart`, it may leave out those that overlap the last one that it kept.
   */
  scan(text: Uint8Array, from: number, windows: number, record: boolean, apart?: boolean): number;
  /** After a scan that recorded: where they start, counted from `from`. */
  hits(): Int32Array;
}

const found = new Int32Array(MAX_WINDOWS);

/** An uncounted TypeScript matcher as a scanner. */
export class MatcherScanner implements Scanner {
  readonly path: SearchPath;
  private readonly searcher: Searcher;
  private count = 0;
  private base = 0;
  private readonly report = (start: number) => {
    found[this.count++] = start - this.base;
    return false;
  };

  constructor(
    matcher: Matcher,
    private readonly pattern: Uint8Array,
    reason: Phrase,
  ) {
    this.path = { name: matcher.name, runtime: "TypeScript", reasons: [reason] };
    this.searcher = matcher.compile(pattern);
  }

  scan(text: Uint8Array, from: number, windows: number): number {
    const { searcher } = this;
    // A matcher with no window has to read on to the last occurrence's end.
    const limit = from + windows + (searcher.reset ? this.pattern.length - 1 : 0);
    this.count = 0;
    this.base = from;
    searcher.reset?.();
    searcher.scan(text, from, limit, this.report, NO_PROBE);
    return this.count;
  }

  hits(): Int32Array {
    return found;
  }
}

/** The TypeScript matchers compare bytes exactly, so this gives one each chunk in lower case. */
export class LowerCaseScanner implements Scanner {
  constructor(
    private readonly scanner: Scanner,
    private readonly patternBytes: number,
    private readonly lowerCase: LowerCase,
  ) {}

  get path(): SearchPath {
    return this.scanner.path;
  }

  scan(text: Uint8Array, from: number, windows: number, record: boolean): number {
    const chunk = text.subarray(from, from + windows + this.patternBytes - 1);
    return this.scanner.scan(this.lowerCase(chunk), 0, windows, record);
  }

  hits(): Int32Array {
    return this.scanner.hits();
  }
}
