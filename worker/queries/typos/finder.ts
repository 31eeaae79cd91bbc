import { QueryError, type Figure, type SearchPath, type Spans } from "../../protocol/index.js";
import type { Stretch } from "../../text/stretch.js";
import type { UnitTable } from "../../text/units.js";
import { codePointAt, codePointsOf, leadOffset, sequenceLength } from "../../text/wtf8.js";
import type { BlockCount, Finder } from "../lists/block-list.js";
import { Picker, type Rules } from "../lists/picker.js";
import { isBlank } from "../literal/finder.js";
import { NearMatcher } from "./edit-distance.js";
import { Budget, PieceFilter, type PieceSource } from "./piece-filter.js";

/** Bytes of folded text. */
interface Candidate {
  start: number;
  end: number;
  errors: number;
}

function characterTest(pattern: RegExp): (code: number) => boolean {
  const test = (code: number) => pattern.test(String.fromCodePoint(code));
  const ascii = Array.from({ length: 128 }, (_, code) => test(code));
  return (code) => (code < 128 ? ascii[code] : test(code));
}

const opensWord = characterTest(/[\p{L}\p{N}]/u);
/** Folded, an accented letter ends in its mark. */
const closesWord = characterTest(/[\p{L}\p{N}\p{M}]/u);

/** Finds text within a few edits of the query: the fewest edits first, then leftmost, then longest. */
export class TyposFinder implements Finder {
  readonly path: SearchPath;
  private readonly letters: number[];
  private readonly blank: boolean;
  private readonly filter: PieceFilter;
  private readonly matcher: NearMatcher;
  /** How many bytes the errors can add to a match, or move its start by. */
  private readonly slack: number;
  private codes = new Int32Array(0);
  private offsets = new Int32Array(0);
  private readonly work = { scanned: 0, anchors: 0, verified: 0 };

  constructor(
    private readonly pattern: Uint8Array,
    private readonly maxErrors: number,
    private readonly rules: Rules,
    private readonly units: UnitTable,
    private readonly source: PieceSource,
  ) {
    this.letters = codePointsOf(pattern);
    if (maxErrors >= this.letters.length) {
      throw new QueryError(
        "The query needs more characters than the errors allowed ($).",
        maxErrors,
      );
    }
    this.blank = isBlank(pattern);
    this.slack = 4 * maxErrors;
    this.filter = new PieceFilter(pattern, maxErrors + 1, source);
    this.matcher = new NearMatcher(this.letters, maxErrors);
    this.path = {
      name: "Exact pieces, then Myers' bit vectors",
      runtime: this.filter.pieces[0].scanner.path.runtime,
      reasons: [
        [
          "One of the query's $ pieces must occur exactly, so only the text around those is checked, in TypeScript.",
          maxErrors + 1,
        ],
      ],
    };
  }

  /** A match can be displaced by a better one to its right, and that by a better one again. */
  get lookahead(): number {
    return (this.maxErrors + 1) * (this.pattern.length + this.slack + 2 * this.units.longest);
  }

  figures(): Figure[] {
    const { scanned, anchors, verified } = this.work;
    return [
      ["Bytes filtered", scanned],
      ["Pieces found", anchors],
      ["Bytes checked", verified],
    ];
  }

  find(stretch: Stretch, entry: number, into: Spans | null): BlockCount {
    const { bytes, ownBytes } = stretch;
    const limit = leadOffset(bytes, Math.min(ownBytes + this.lookahead, bytes.length));
    const budget = new Budget();
    const anchors = this.filter.anchors(bytes, entry, limit, budget);
    const chosen = this.exactMatches(stretch, anchors, entry);
    const gaps = this.gaps(stretch, anchors, chosen, entry, limit);
    if (!into) {
      this.work.scanned += ownBytes;
      this.work.anchors += anchors.length;
      for (const [from, to] of gaps) this.work.verified += to - from;
    }
    if (gaps.length > 0) {
      const byErrors = Array.from({ length: this.maxErrors + 1 }, (): Candidate[] => []);
      for (const [from, to] of gaps) this.collect(stretch, from, to, byErrors, budget);
      this.choose(stretch, byErrors, chosen);
    }
    const picker = new Picker(this.rules, stretch, entry, into);
    for (const { start, end, errors } of chosen)
      if (start < ownBytes) picker.take(start, end, errors);
    return picker.counted();
  }

  /** Nothing can displace these, so the text that they cover needs no further look. */
  private exactMatches(stretch: Stretch, anchors: Int32Array, free: number): Candidate[] {
    const { pattern } = this;
    const { bytes } = stretch;
    const pieces = this.maxErrors + 1;
    const exact: Candidate[] = [];
    for (let index = 0; index + pieces <= anchors.length; index++) {
      const start = anchors[index];
      const end = start + pattern.length;
      // It is exact where every piece gives the same anchor.
      if (anchors[index + pieces - 1] !== start || start < free || end > bytes.length) continue;
      if (!this.rules.allow(stretch, start, end, this.blank)) continue;
      exact.push({ start, end, errors: 0 });
      free = stretch.ceiling(end);
    }
    return exact;
  }

  /** The text around the anchors, less the exact matches, where it is long enough for a match. */
  private gaps(
    stretch: Stretch,
    anchors: Int32Array,
    exact: Candidate[],
    entry: number,
    limit: number,
  ) {
    const { slack } = this;
    const reach = this.pattern.length + slack;
    const shortest = Math.max(this.letters.length - this.maxErrors, this.pattern.length - slack);
    const gaps: [from: number, to: number][] = [];
    const add = (from: number, to: number) =>
      to - from >= shortest &&
      gaps.push([leadOffset(stretch.bytes, from), leadOffset(stretch.bytes, to)]);
    for (let index = 0, next = 0; index < anchors.length; index++) {
      let from = Math.max(anchors[index] - slack, entry);
      while (anchors[index + 1] - slack < anchors[index] + reach) index++;
      const to = Math.min(anchors[index] + reach, limit);
      for (; next < exact.length && exact[next].start < to; next++) {
        add(from, exact[next].start);
        from = exact[next].end;
      }
      add(from, to);
      if (next > 0) entry = Math.max(entry, exact[next - 1].end);
    }
    return gaps;
  }

  /** Adds every stretch within the errors, leftmost and then longest first. */
  private collect(
    { bytes }: Stretch,
    from: number,
    to: number,
    byErrors: Candidate[][],
    budget: Budget,
  ): void {
    const { letters, maxErrors, matcher } = this;
    if (this.codes.length <= to - from) {
      this.codes = new Int32Array(2 * (to - from) + 1);
      this.offsets = new Int32Array(this.codes.length);
    }
    const { codes, offsets } = this;
    const { ignoresCase } = this.source;
    let length = 0;
    for (let offset = from; offset < to; offset += sequenceLength(bytes[offset])) {
      offsets[length] = offset;
      const code = codePointAt(bytes, offset);
      codes[length++] = ignoresCase && code >= 0x41 && code <= 0x5a ? code | 0x20 : code;
    }
    offsets[length] = to;
    // Otherwise a match would take the space or comma beside a word for a wrong letter.
    const mustOpen = opensWord(letters[0]);
    const mustClose = closesWord(letters[letters.length - 1]);
    budget.spend((length * letters.length) / 32);
    const starts = matcher
      .starts(codes, length)
      .filter((start) => !mustOpen || opensWord(codes[start]));
    budget.spend(starts.length * letters.length * (2 * maxErrors + 1));
    for (const start of starts) {
      const distances = matcher.distancesFrom(codes, length, start);
      for (let d = 2 * maxErrors; d >= 0; d--) {
        const end = start + letters.length + d - maxErrors;
        const errors = distances[d];
        if (errors > maxErrors || (mustClose && !closesWord(codes[end - 1]))) continue;
        byErrors[errors].push({ start: offsets[start], end: offsets[end], errors });
      }
    }
  }

  /** Adds to `chosen`, best first, each candidate that overlaps none before it. */
  private choose(stretch: Stretch, byErrors: Candidate[][], chosen: Candidate[]): void {
    for (const candidates of byErrors) {
      const better = chosen.splice(0);
      let next = 0;
      let free = 0;
      for (const candidate of candidates) {
        const { start, end } = candidate;
        for (; next < better.length && better[next].start <= start; next++) {
          chosen.push(better[next]);
          free = stretch.ceiling(better[next].end);
        }
        if (start < free || (next < better.length && stretch.ceiling(end) > better[next].start))
          continue;
        if (!this.rules.allow(stretch, start, end, this.blank)) continue;
        chosen.push(candidate);
        free = stretch.ceiling(end);
      }
      for (; next < better.length; next++) chosen.push(better[next]);
    }
  }
}
