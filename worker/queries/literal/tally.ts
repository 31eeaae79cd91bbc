// Answers every query that is one character longer, in one pass over the occurrences of the shorter one.
import { chooseScanner } from "../../kernels/choose.js";
import type { Kernels } from "../../kernels/kernels.js";
import { MAX_WINDOWS } from "../../kernels/scanner.js";
import { scannedTextOf } from "../../mirror/frequencies.js";
import type { Mirror } from "../../mirror/mirror.js";
import {
  TALLIED_CODE_POINTS,
  type Arguments,
  type Query,
  type Steps,
  type Tally,
} from "../../protocol/index.js";
import type { Stretch } from "../../text/stretch.js";
import { codePointAt, sequenceLength } from "../../text/wtf8.js";
import { PatternSieve } from "./block-sieve.js";
import { isBlank } from "./finder.js";

/** The most bytes of a code point. */
const LONGEST = 4;

function foldedCodeAt(bytes: Uint8Array, offset: number, asciiFolds: Uint8Array): number {
  const lead = bytes[offset];
  return lead < 0x80 ? asciiFolds[lead] : codePointAt(bytes, offset);
}

/** Picks among the occurrences as `Picker` does, but apart for each code point that follows them. */
class Counter {
  readonly tally: Tally = new Map();
  private readonly counts = new Int32Array(TALLIED_CODE_POINTS);
  /** The count at which a match is the first, or the first from the origin on. */
  private readonly firsts = new Int32Array(TALLIED_CODE_POINTS);
  /** The first byte at which the next match may start, in the whole folded text. */
  private readonly free = new Int32Array(TALLIED_CODE_POINTS);
  private readonly isBlank: boolean;
  /** Where case is ignored, the folded text may still have ASCII capitals. */
  private readonly asciiFolds: Uint8Array;
  /** How many folded bytes the earlier blocks have. */
  base = 0;

  constructor(
    private readonly pattern: Uint8Array,
    private readonly overlap: boolean,
    hasCapitals: boolean,
  ) {
    const isCapital = (byte: number) => hasCapitals && byte >= 0x41 && byte <= 0x5a;
    this.asciiFolds = Uint8Array.from({ length: 0x80 }, (_, byte) =>
      isCapital(byte) ? byte | 0x20 : byte,
    );
    this.isBlank = isBlank(pattern);
  }

  /** The occurrences at `from` plus each of `offsets`. Among regular units, `add` comes down to this loop. */
  addAll(stretch: Stretch, offsets: Int32Array, count: number, from: number): void {
    const { counts, firsts, free, base, overlap, asciiFolds } = this;
    const { bytes } = stretch;
    const { length } = this.pattern;
    let regularEnd = 0;
    for (let index = 0; index < count; index++) {
      const start = from + offsets[index];
      const next = start + length;
      if (next + LONGEST > regularEnd) regularEnd = stretch.regularEnd(start);
      const code = foldedCodeAt(bytes, next, asciiFolds);
      if (
        next + LONGEST > regularEnd ||
        code >= TALLIED_CODE_POINTS ||
        counts[code] === firsts[code]
      ) {
        this.add(stretch, start);
      } else if (base + start >= free[code]) {
        // No occurrence starts inside a code point, so its first byte will do.
        free[code] = base + (overlap ? start : next) + 1;
        counts[code]++;
      }
    }
  }

  /** The empty query occurs at every code point, and among regular units none is in another's way. */
  addEvery(stretch: Stretch, from: number, to: number): void {
    const { counts, firsts, asciiFolds } = this;
    const { bytes } = stretch;
    for (let start = from; start < to;) {
      const end = Math.min(stretch.regularEnd(start), to);
      while (start < end) {
        const code = foldedCodeAt(bytes, start, asciiFolds);
        if (code >= TALLIED_CODE_POINTS || counts[code] === firsts[code]) break;
        counts[code]++;
        start += code < 0x80 ? 1 : sequenceLength(bytes[start]);
      }
      if (start >= to) return;
      this.add(stretch, start);
      start += sequenceLength(bytes[start]);
    }
  }

  /** The origin has been reached. Until a match comes after it, a seek goes round to the first. */
  passOrigin(): void {
    for (const code of this.tally.keys()) this.firsts[code] = this.counts[code];
  }

  finish(): Tally {
    for (const [code, seek] of this.tally) seek.count = this.counts[code];
    return this.tally;
  }

  private add(stretch: Stretch, start: number): void {
    const { bytes } = stretch;
    const { base, free } = this;
    const next = start + this.pattern.length;
    const code = foldedCodeAt(bytes, next, this.asciiFolds);
    const end = next + sequenceLength(bytes[next]);
    if (code >= TALLIED_CODE_POINTS || base + start < free[code]) return;
    if (this.refusesPart(stretch, start, end, code)) return;
    free[code] = base + (this.overlap ? stretch.nextEdge(start) : stretch.ceiling(end));
    if (this.counts[code]++ === this.firsts[code]) this.record(stretch, start, end, code);
  }

  /** White space never matches part of a character. */
  private refusesPart(stretch: Stretch, start: number, end: number, code: number): boolean {
    return (
      this.isBlank &&
      stretch.ceiling(end) - stretch.floor(start) > end - start &&
      String.fromCodePoint(code).trim() === ""
    );
  }

  private record(stretch: Stretch, start: number, end: number, code: number): void {
    const from = stretch.position(stretch.floor(start));
    const to = stretch.endPosition(stretch.ceiling(end));
    this.tally.set(code, { count: 0, current: this.counts[code], from, to });
  }
}

/** The query gives the options. It has no whole word and no ranges. */
export function* tally(
  { mirror, kernels, query }: { mirror: Mirror; kernels: Kernels | null; query: Query },
  { search, origin }: Arguments<"tally">,
): Steps<Tally> {
  yield* mirror.refold();
  if (mirror.overflow) throw mirror.overflow;
  const pattern = mirror.foldTable.foldString(search);
  const counter = new Counter(pattern, query.overlap, mirror.lowerCase !== null);
  const scanner =
    pattern.length > 0 && chooseScanner(query.algorithm, pattern, kernels, scannedTextOf(mirror));
  const sieve = scanner && query.algorithm === "auto" ? new PatternSieve(mirror, pattern) : null;
  /** Returns how many occurrences start in these bytes. */
  const add = (stretch: Stretch, from: number, to: number) => {
    const end = Math.min(to, stretch.bytes.length - pattern.length);
    if (!scanner) counter.addEvery(stretch, from, end);
    let occurrences = 0;
    for (; scanner && from < end; from += MAX_WINDOWS) {
      const count = scanner.scan(stretch.bytes, from, Math.min(end - from, MAX_WINDOWS), true);
      if (count > 0) counter.addAll(stretch, scanner.hits(), count, from);
      occurrences += count;
    }
    return occurrences;
  };
  const originBlock = mirror.blockAt(origin);
  for (const [index, { foldedBytes }] of mirror.blocks.entries()) {
    if (index === originBlock || !sieve?.rulesOut(index)) {
      const stretch = mirror.stretch(index, pattern.length + LONGEST);
      const middle = index === originBlock ? stretch.offsetOf(origin) : 0;
      const before = add(stretch, 0, middle);
      if (index === originBlock) counter.passOrigin();
      const isNearEnd = stretch.bytes.length < foldedBytes + pattern.length;
      // An occurrence that ends the document has no next character, and was not looked for.
      if (before + add(stretch, middle, foldedBytes) === 0 && !isNearEnd) sieve?.foundNone(index);
      yield;
    }
    counter.base += foldedBytes;
  }
  return counter.finish();
}
