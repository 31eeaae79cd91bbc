import type { BulkFolder, PartlyFolded } from "../mirror/folder.js";
import type { Folding } from "../mirror/folding.js";
import type { Kernels } from "./kernels.js";

const KNOWN = 1 << 31;

/** Drives the folding kernel, whose table is for one folding at a time. */
export class KernelFolder implements BulkFolder {
  private folding: Folding | null = null;

  constructor(private readonly kernels: Kernels) {}

  get maxBytes(): number {
    return this.kernels.layout.CHUNK;
  }

  fold(source: Uint8Array, folding: Folding): PartlyFolded {
    const { bytes, words, layout, run } = this.kernels;
    const { FOLDS, FOUND, SCRATCH } = layout;
    if (this.folding && folding !== this.folding) words.fill(0, FOLDS >> 2, (FOLDS >> 2) + 0x10000);
    this.folding = folding;
    bytes.set(source, SCRATCH);
    const count = run.foldInPlace(SCRATCH, source.length, !folding.caseSensitive);
    return {
      bytes: bytes.subarray(SCRATCH, SCRATCH + source.length),
      left: words.subarray(FOUND >> 2, (FOUND >> 2) + count),
    };
  }

  learn(code: number, flips: number): void {
    this.kernels.words[(this.kernels.layout.FOLDS >> 2) + code] = KNOWN | flips;
  }
}
