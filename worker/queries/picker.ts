import type { Stretch } from "../mirror/stretch.js";
import { WordCharacters } from "../mirror/words.js";
import type { Query } from "../options.js";
import type { Tally } from "./block-list.js";
import { Scope } from "./scope.js";
import type { Spans } from "./spans.js";

/** What a query asks of an occurrence besides its bytes. */
export class Rules {
  readonly words: WordCharacters | null;
  readonly scope: Scope | null;
  readonly overlap: boolean;

  constructor({ wholeWord, wordChars, within, overlap }: Query) {
    this.words = wholeWord ? WordCharacters.with(wordChars) : null;
    this.scope = within && new Scope(within);
    this.overlap = overlap;
  }

  /** `start` and `end` are edges of units. */
  allow(stretch: Stretch, start: number, end: number): boolean {
    const { words, scope } = this;
    if (words && !(stretch.isWordEdge(start, words) && stretch.isWordEdge(end, words)))
      return false;
    return !scope || scope.contains(stretch.position(start), stretch.position(end));
  }
}

/** Turns the occurrences in one block, offered from left to right, into its matches. */
export class Picker {
  private count = 0;

  constructor(
    private readonly rules: Rules,
    private readonly stretch: Stretch,
    /** The first byte at which the next match may start. */
    public free: number,
    private readonly into: Spans | null,
  ) {}

  /** `blank` says that the pattern is white space, which never matches part of a character. */
  offer(byteStart: number, byteEnd: number, blank: boolean, detail = 0): boolean {
    if (byteStart < this.free) return false;
    const { stretch, rules } = this;
    const start = stretch.floor(byteStart);
    const end = stretch.ceiling(byteEnd);
    const precise = start === byteStart && end === byteEnd;
    if ((blank && !precise) || !rules.allow(stretch, start, end)) return false;
    // Even overlapping matches start at different characters: `.` finds `…` once.
    this.free = rules.overlap ? stretch.nextEdge(byteStart) : end;
    this.count++;
    this.into?.push(stretch.position(start), stretch.position(end), precise, detail);
    return true;
  }

  tally(): Tally {
    return { count: this.count, exit: Math.max(this.free - this.stretch.ownBytes, 0) };
  }
}
