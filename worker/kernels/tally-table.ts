import { TALLIED_CODE_POINTS } from "../protocol/index.js";
import type { Kernels } from "./kernels.js";

/** The words of a code point's entry, in the order that assembly/tally.ts has them. */
export const COUNT = 0;
/** The count at which a match is to be recorded: it is the first, or the first from the origin on. */
export const FIRST = 1;
/** The first byte at which the next match may start, in the whole folded text. */
export const FREE = 2;
export const ENTRY_WORDS = 3;

const WORDS = ENTRY_WORDS * TALLIED_CODE_POINTS;

/** A tally's entries. The kernels have room for one table, so tallies that take turns move in and out. */
export class TallyTable {
  private movedOut: Int32Array | null = null;

  constructor(private readonly kernels: Kernels | null) {}

  /** Puts the entries where the kernels read them. The view holds until the tally next pauses. */
  moveIn(): Int32Array {
    const { kernels } = this;
    if (!kernels) return (this.movedOut ??= new Int32Array(WORDS));
    const entries = entriesIn(kernels);
    if (kernels.tallyOwner !== this) {
      kernels.tallyOwner?.moveOut();
      kernels.tallyOwner = this;
      if (this.movedOut) entries.set(this.movedOut);
      else entries.fill(0);
    }
    return entries;
  }

  moveOut(): void {
    if (this.kernels) this.movedOut = entriesIn(this.kernels).slice();
  }

  /** The next tally need not keep these entries. */
  release(): void {
    if (this.kernels?.tallyOwner === this) this.kernels.tallyOwner = null;
  }
}

function entriesIn({ heap, layout }: Kernels): Int32Array {
  return new Int32Array(heap.buffer, layout.TALLY, WORDS);
}
