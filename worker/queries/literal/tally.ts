// Answers every query that is one character longer, in one pass over the occurrences of the shorter one.
import { chooseScanner } from "../../kernels/choose.js";
import type { Kernels } from "../../kernels/kernels.js";
import { MAX_WINDOWS } from "../../kernels/scanner.js";
import { COUNT, ENTRY_WORDS, FIRST, FREE, TallyTable } from "../../kernels/tally-table.js";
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

/** Picks among the occurrences as `Picker` does, but apart for each code point that follows them. */
class Counter {
  private readonly tally: Tally = new Map();
  private readonly table: TallyTable;
  private readonly isBlank: boolean;
  /** How many folded bytes the earlier blocks have. */
  base = 0;

  constructor(
    private readonly kernels: Kernels | null,
    private readonly pattern: Uint8Array,
    private readonly overlap: boolean,
    /** 0x20 where case is ignored and the folded text still has ASCII capitals, or else 0. */
    private readonly caseBit: number,
  ) {
    this.table = new TallyTable(kernels);
    this.isBlank = isBlank(pattern);
  }

  /** The occurrences at `from` plus each of `hits`. Among regular units a kernel does what `add` would. */
  addAll(stretch: Stretch, hits: Int32Array, count: number, from: number): void {
    const [entries, kernels] = [this.table.moveIn(), this.kernelsFor(stretch)];
    const { length } = this.pattern;
    if (kernels && hits.buffer !== kernels.heap.buffer)
      kernels.words.set(hits.subarray(0, count), kernels.layout.FOUND >> 2);
    const next = stretch.bytes.byteOffset + from + length;
    // No occurrence starts inside a code point, so the first byte of the last one will do.
    const spacing = this.overlap ? 1 : length + 1;
    for (let index = 0; index < count;) {
      const start = from + hits[index];
      const last = stretch.regularEnd(start) - LONGEST - length - from;
      const reached =
        kernels?.run.tallyHits(next, index, count, last, this.base + from, spacing, this.caseBit) ??
        index;
      if (reached === index) this.add(entries, stretch, start);
      index = Math.max(reached, index + 1);
    }
  }

  /** The empty query occurs at every code point, and among regular units none is in another's way. */
  addEvery(stretch: Stretch, from: number, to: number): void {
    const [entries, kernels] = [this.table.moveIn(), this.kernelsFor(stretch)];
    const { bytes } = stretch;
    for (let start = from; start < to; start += sequenceLength(bytes[start])) {
      const end = Math.min(stretch.regularEnd(start), to);
      if (kernels && start < end)
        start = kernels.run.tallyEvery(bytes.byteOffset, start, end, this.caseBit);
      if (start >= to) return;
      this.add(entries, stretch, start);
    }
  }

  /** The origin has been reached. Until a match comes after it, a seek goes round to the first. */
  passOrigin(): void {
    const entries = this.table.moveIn();
    for (const code of this.tally.keys())
      entries[ENTRY_WORDS * code + FIRST] = entries[ENTRY_WORDS * code + COUNT];
  }

  finish(): Tally {
    const entries = this.table.moveIn();
    for (const [code, seek] of this.tally) seek.count = entries[ENTRY_WORDS * code + COUNT];
    this.table.release();
    return this.tally;
  }

  /** Null for a text that they cannot read where it lies. */
  private kernelsFor({ bytes }: Stretch): Kernels | null {
    return bytes.buffer === this.kernels?.heap.buffer ? this.kernels : null;
  }

  private add(entries: Int32Array, stretch: Stretch, start: number): void {
    const { bytes } = stretch;
    const { base } = this;
    const next = start + this.pattern.length;
    const lead = bytes[next];
    const code = lead >= 0x41 && lead <= 0x5a ? lead | this.caseBit : codePointAt(bytes, next);
    const entry = ENTRY_WORDS * code;
    const end = next + sequenceLength(lead);
    if (code >= TALLIED_CODE_POINTS || base + start < entries[entry + FREE]) return;
    if (this.refusesPart(stretch, start, end, code)) return;
    entries[entry + FREE] = base + (this.overlap ? stretch.nextEdge(start) : stretch.ceiling(end));
    if (entries[entry + COUNT]++ !== entries[entry + FIRST]) return;
    const from = stretch.position(stretch.floor(start));
    const to = stretch.endPosition(stretch.ceiling(end));
    this.tally.set(code, { count: 0, current: entries[entry + COUNT], from, to });
  }

  /** White space never matches part of a character. */
  private refusesPart(stretch: Stretch, start: number, end: number, code: number): boolean {
    return (
      this.isBlank &&
      stretch.ceiling(end) - stretch.floor(start) > end - start &&
      String.fromCodePoint(code).trim() === ""
    );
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
  const counter = new Counter(kernels, pattern, query.overlap, mirror.lowerCase ? 0x20 : 0);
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
