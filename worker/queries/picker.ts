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

  /** `blank` says that the pattern is white space, which never matches part of a character. */
  allow(stretch: Stretch, byteStart: number, byteEnd: number, blank: boolean): boolean {
    if (!blank && !this.words && !this.scope) return true;
    const start = stretch.floor(byteStart);
    const end = stretch.ceiling(byteEnd);
    if (blank && end - start > byteEnd - byteStart) return false;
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

  /** Takes an occurrence that starts at `free` or later, and that the rules allow. */
  take(byteStart: number, byteEnd: number, detail = 0): void {
    const { stretch, into } = this;
    const end = stretch.ceiling(byteEnd);
    // Even overlapping matches start at different characters: `.` finds `…` once.
    this.free = this.rules.overlap ? stretch.nextEdge(byteStart) : end;
    this.count++;
    if (!into) return;
    const start = stretch.floor(byteStart);
    into.push(
      stretch.position(start),
      stretch.position(end),
      end - start === byteEnd - byteStart,
      detail,
    );
  }

  tally(): Tally {
    return { count: this.count, exit: Math.max(this.free - this.stretch.ownBytes, 0) };
  }
}
