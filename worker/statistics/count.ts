import { Counters } from "../matchers/counters.js";
import type { Probe, Searcher } from "../matchers/matcher.js";
import type { Counts, Steps } from "../protocol/index.js";
import type { Passage } from "./passages.js";

/** The most byte operations in one step, even in a matcher's worst case. */
const WORK_PER_STEP = 1 << 20;

/** How many offsets a matcher may be given at once without holding up other work. */
export function stride(patternBytes: number): number {
  return Math.ceil(WORK_PER_STEP / patternBytes);
}

/** The counters, and how often each byte of the present block and its lookahead has been read. */
class ReadCounter implements Probe {
  readonly counters = new Counters();
  reads = new Uint8ClampedArray(0);
  bytesRead = 0;

  align(): void {
    this.counters.align();
  }
  compare(offset: number): void {
    this.counters.compare();
    if (this.reads[offset]++ === 0) this.bytesRead++;
  }
  lookup(offset: number): void {
    this.counters.lookup();
    if (this.reads[offset]++ === 0) this.bytesRead++;
  }
  use(): void {}
  hold(): void {}

  /** What was read past the last block's `passed` bytes belongs to the next. */
  moveOn(passed: number, length: number): void {
    const ahead = this.reads.subarray(passed, passed + length);
    this.reads = new Uint8ClampedArray(length);
    this.reads.set(ahead);
  }
}

/** A counted run, block after block, exactly as if their bytes were one array. */
export class CountedRun {
  private readonly probe = new ReadCounter();
  private matches = 0;
  private textBytes = 0;
  private lastBlockBytes = 0;
  private readonly report = () => ++this.matches < 0;

  constructor(
    private readonly searcher: Searcher,
    private readonly patternBytes: number,
    /** Where it goes on, counted from the start of the next block that it is given. */
    public offset = 0,
  ) {}

  /** By offset in the block last scanned. No later block adds to those of its own bytes. */
  get reads(): Uint8ClampedArray {
    return this.probe.reads;
  }

  get counts(): Counts {
    const { comparisons, lookups, alignments } = this.probe.counters;
    const workPerByte = this.textBytes && (comparisons + lookups) / this.textBytes;
    return { comparisons, lookups, alignments, matches: this.matches, workPerByte };
  }

  get shareRead(): number {
    return this.textBytes && this.probe.bytesRead / this.textBytes;
  }

  get meanShift(): number | null {
    const { alignments } = this.probe.counters;
    return alignments > 0 ? (this.textBytes + this.offset) / alignments : null;
  }

  *scan({ bytes, ownBytes }: Passage, onProgress?: (share: number) => void): Steps {
    const { searcher, patternBytes, probe, report } = this;
    probe.moveOn(this.lastBlockBytes, bytes.length);
    // It falls short of the block only where no window fits any more.
    let { offset } = this;
    for (let limit = 0; limit < ownBytes && offset >= 0;) {
      limit = Math.min(limit + stride(patternBytes), ownBytes);
      if (offset < limit) offset = searcher.scan(bytes, offset, limit, report, probe);
      onProgress?.(limit / ownBytes);
      yield;
    }
    this.offset = offset - ownBytes;
    this.textBytes += this.lastBlockBytes = ownBytes;
  }
}
