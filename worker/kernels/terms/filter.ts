import type { Kernels } from "../kernels.js";
import type { TermSet } from "./term-set.js";

/** How each term starts, in the kernels' memory. All the prefixes have one length. */
export interface Prefixes {
  address: number;
  count: number;
  length: number;
}

/** Takes up to PREFIX_ROOM bytes a term. */
export function writePrefixes({ bytes, layout }: Kernels, set: TermSet, address: number): Prefixes {
  const length = Math.min(set.shortest, layout.MAX_PREFIX);
  let count = 0;
  for (const term of set.terms) {
    if (term.length === 0) continue;
    const prefix = address + layout.PREFIX_ROOM * count++;
    for (let offset = 0; offset < length; offset++) bytes[prefix + offset] = term[offset];
  }
  return { address, count, length };
}

/** Shorter grams are in nearly any text, and longer ones do not fit in a register. */
const MIN_GRAM = 3;
const MAX_GRAM = 8;
/** The filter is sparse, so that few grams pass by chance, but small enough for the cache. */
const BYTES_PER_ENTRY = 48;
const MIN_BITS = 14;
/** How many samples can be looked up in the time that it takes to look around one that passed. */
const SAMPLES_PER_PASS = 12;

/** Rules out most places in the text. It starts with short grams, and lengthens them if that pays. */
export class TermFilter {
  private readonly bits: number;
  private gramBytes: number;
  /** Since the grams last grew. */
  private windows = 0;
  private passed = 0;

  constructor(
    private readonly kernels: Kernels,
    private readonly prefixes: Prefixes,
  ) {
    const { MAX_FILTER_BITS, MAX_STRIDE } = kernels.layout;
    const { count, length } = prefixes;
    this.gramBytes = Math.max(Math.min(length, MIN_GRAM), length - MAX_STRIDE + 1);
    const wanted = Math.ceil(Math.log2(count * this.stride * BYTES_PER_ENTRY));
    this.bits = Math.max(MIN_BITS, Math.min(wanted, MAX_FILTER_BITS));
  }

  /** Lists in FOUND where a term may start, and counts those places. Negative if they are too many. */
  sieve(text: number, windows: number): number {
    const { run, words, layout } = this.kernels;
    const { length } = this.prefixes;
    if (this.kernels.filterOwner !== this) this.fill();
    const count = run.sieve(text, windows, this.bits, length, this.gramBytes);
    this.windows += windows;
    this.passed += words[layout.PASSED_GRAMS >> 2];
    if (this.gramBytes < Math.min(length, MAX_GRAM) && this.longerGramPays()) {
      this.gramBytes++;
      this.windows = this.passed = 0;
      this.fill();
    }
    return count;
  }

  private get stride(): number {
    return this.prefixes.length - this.gramBytes + 1;
  }

  /** A byte more in the gram lets about half as many pass, but takes a byte from the stride. */
  private longerGramPays(): boolean {
    const { stride, windows } = this;
    const moreSamples = windows / (stride - 1) - windows / stride;
    return (this.passed / 2) * SAMPLES_PER_PASS > moreSamples;
  }

  private fill(): void {
    const { address, count, length } = this.prefixes;
    this.kernels.run.fillFilter(address, count, this.bits, length, this.gramBytes);
    this.kernels.filterOwner = this;
  }
}
