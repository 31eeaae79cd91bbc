import type { Phrase, SearchPath } from "../protocol/index.js";
import type { Kernels } from "./kernels.js";
import { MAX_WINDOWS, type Scanner } from "./scanner.js";

/** One of the kernels, set up for one pattern. */
export interface Kernel {
  name: string;
  /** What goes into TABLE. */
  table: Int32Array;
  run(text: number, windows: number, record: boolean): number;
  /** Hears of a window that passed the filter and differs here. True if `table` has changed. */
  learn?(mismatch: number): boolean;
}

/** Bytes that verifying may compare for each byte scanned: more than any ordinary text needs. */
const WORK_PER_BYTE = 24;
/** One false candidate in this many windows costs about as much as another probe. */
const WINDOWS_PER_MISS = 1024;
const MAX_REST = 32;

/** Runs a kernel, and hands a chunk to `fallback` when verifying it would not be linear. */
export class KernelScanner implements Scanner {
  private fallback: Scanner | null = null;
  /** The more often in a row the kernel has given up, the more chunks go by before it tries again. */
  private giveUps = 0;
  private restingFor = 0;

  constructor(
    private readonly kernels: Kernels,
    private readonly pattern: Uint8Array,
    private readonly caseBits: Uint8Array,
    private readonly kernel: Kernel,
    private readonly reason: Phrase,
    private readonly makeFallback: () => Scanner,
  ) {}

  get path(): SearchPath {
    const reasons = [this.reason];
    if (this.fallback)
      reasons.push([
        "$ in TypeScript took over where nearly every window had to be compared.",
        [this.fallback.path.name],
      ]);
    return { name: this.kernel.name, runtime: "WebAssembly", reasons };
  }

  scan(text: Uint8Array, from: number, windows: number, record: boolean, apart = false): number {
    const { kernels, kernel, pattern } = this;
    if (this.fallback && this.restingFor-- > 0)
      return this.fallback.scan(text, from, windows, record);
    const { layout, words } = kernels;
    if (kernels.owner !== this) {
      kernels.bytes.set(pattern, layout.PATTERN);
      kernels.bytes.set(this.caseBits, layout.CASE_BITS);
      words.set(kernel.table, layout.TABLE >> 2);
      kernels.owner = this;
    }
    const byteLength = windows + pattern.length - 1;
    words[layout.WORK_LEFT >> 2] = WORK_PER_BYTE * byteLength;
    words[layout.MISSES >> 2] = 0;
    words[layout.SPACING >> 2] = apart ? pattern.length : 1;
    const count = kernel.run(kernels.addressOf(text, from, byteLength), windows, record);
    const misses = words[layout.MISSES >> 2];
    const leaky = misses > 0 && (count < 0 || misses > 2 + windows / WINDOWS_PER_MISS);
    if (leaky && kernel.learn?.(words[layout.MISMATCH >> 2])) kernels.owner = null;
    this.giveUps = count < 0 ? Math.min(this.giveUps + 1, MAX_REST) : 0;
    this.restingFor = Math.max(this.giveUps - 1, 0);
    if (count >= 0) return count;
    return (this.fallback ??= this.makeFallback()).scan(text, from, windows, record);
  }

  hits(): Int32Array {
    if (this.giveUps > 0 && this.fallback) return this.fallback.hits();
    const start = this.kernels.layout.FOUND >> 2;
    return this.kernels.words.subarray(start, start + MAX_WINDOWS);
  }
}
