import { Scope, type Query, type Spans } from "../../protocol/index.js";
import type { Stretch } from "../../text/stretch.js";
import { ByteKind, WordCharacters } from "../../text/word-edges.js";
import type { BlockCount } from "./block-list.js";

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
    if (words && !(stretch.isWordEdge(start, words, false) && stretch.isWordEdge(end, words, true)))
      return false;
    return !scope || scope.contains(stretch.position(start), stretch.endPosition(end));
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

  /**
   * Takes what it should of `count` occurrences of one length, at `base` plus each of `offsets`.
   * Between regular units, a look at the bytes on either side mostly settles it.
   */
  offerAll(offsets: Int32Array, count: number, base: number, length: number, blank: boolean): void {
    const { rules, stretch } = this;
    const { bytes } = stretch;
    const kinds = rules.words?.byByte;
    const isSimple = !rules.scope;
    for (let index = 0; index < count; index++) {
      const start = base + offsets[index];
      const end = start + length;
      if (start < this.free) continue;
      if (isSimple && stretch.isAllRegular(start - 1, end)) {
        const before = kinds ? kinds[bytes[start - 1]] : ByteKind.Separator;
        const after = kinds ? kinds[bytes[end]] : ByteKind.Separator;
        if (before & after & ByteKind.Separator) {
          this.takeRegular(start, end);
          continue;
        }
        if (
          kinds &&
          ((before & kinds[bytes[start]]) | (after & kinds[bytes[end - 1]])) & ByteKind.Word
        )
          continue;
      }
      if (rules.allow(stretch, start, end, blank)) this.take(start, end);
    }
  }

  /**
   * The same where nothing is refused and only the count is wanted. An occurrence that ends at
   * least a unit's length before the next and before `limit` needs no look at its units.
   */
  countAll(
    offsets: Int32Array,
    count: number,
    base: number,
    length: number,
    limit: number,
    longestUnit: number,
  ): void {
    for (let index = 0; index < count; index++) {
      const start = base + offsets[index];
      if (start < this.free) continue;
      const next = index + 1 < count ? base + offsets[index + 1] : limit;
      const end = start + length;
      if (end + longestUnit <= next) this.count++;
      else if (this.stretch.isAllRegular(start, end)) this.takeRegular(start, end);
      else this.take(start, end);
    }
  }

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
      stretch.endPosition(end),
      end - start === byteEnd - byteStart,
      detail,
    );
  }

  counted(): BlockCount {
    return { count: this.count, exit: Math.max(this.free - this.stretch.ownBytes, 0) };
  }

  /** `take` for an occurrence among regular units, which starts and ends at their edges. */
  private takeRegular(start: number, end: number): void {
    this.free = this.rules.overlap ? start + 1 : end;
    this.count++;
    this.into?.push(this.stretch.position(start), this.stretch.position(end));
  }
}
