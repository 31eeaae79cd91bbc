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
import { codePointAt, isContinuation, sequenceLength } from "../../text/wtf8.js";
import { PatternSieve } from "./block-sieve.js";
import { isBlank } from "./finder.js";

/** The most bytes of a code point. */
const LONGEST = 4;

/** Picks among the occurrences as `Picker` does, but apart for each code point that follows them. */
class Counter {
  readonly tally: Tally = new Map();
  private readonly counts = new Int32Array(TALLIED_CODE_POINTS);
  /** The count at which a match is the first, or the first from the origin on. */
  private readonly firsts = new Int32Array(TALLIED_CODE_POINTS);
  /** The first byte at which the next match may start, in the whole folded text. */
  private readonly free = new Int32Array(TALLIED_CODE_POINTS);
  private readonly isBlank: boolean;
  /** How many folded bytes the earlier blocks have. */
  base = 0;

  constructor(
    private readonly pattern: Uint8Array,
    private readonly overlap: boolean,
    /** What turns a capital in the text into its small letter, or 0. */
    private readonly caseBit: number,
  ) {
    this.isBlank = isBlank(pattern);
  }

  /** The occurrences at `from` plus each of `offsets`. */
  addAll(stretch: Stretch, offsets: Int32Array, count: number, from: number): void {
    for (let index = 0; index < count; index++) this.add(stretch, from + offsets[index]);
  }

  /** The empty query occurs at every code point. */
  addEvery(stretch: Stretch, from: number, to: number): void {
    const { bytes } = stretch;
    for (let start = from; start < to; start++)
      if (!isContinuation(bytes[start])) this.add(stretch, start);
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
    let code = bytes[next];
    let end = next + 1;
    if (code >= 0x80) [code, end] = [codePointAt(bytes, next), next + sequenceLength(code)];
    else if ((code - 0x41) >>> 0 < 26) code |= this.caseBit;
    if (code >= TALLIED_CODE_POINTS || base + start < free[code]) return;
    if (stretch.isAllRegular(start, end - 1)) free[code] = base + (this.overlap ? start + 1 : end);
    else if (this.refusesPart(stretch, start, end, code)) return;
    else free[code] = base + (this.overlap ? stretch.nextEdge(start) : stretch.ceiling(end));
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
  const counter = new Counter(pattern, query.overlap, mirror.lowerCase ? 0x20 : 0);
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
