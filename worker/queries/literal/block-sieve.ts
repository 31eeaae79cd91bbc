import { SPARE_BYTES, type Block } from "../../mirror/block.js";
import type { Mirror } from "../../mirror/mirror.js";
import type { FoldTable } from "../../text/fold-table.js";
import type { BlockSieve } from "../lists/block-list.js";

/** A pattern that starts nowhere in a block, for as long as `next` follows it. */
interface Absence {
  pattern: Uint8Array;
  foldTable: FoldTable;
  next: Block | undefined;
}

const absences = new WeakMap<Block, Absence>();

/** Rules out the blocks in which an earlier query found no start of the pattern. So each letter that is typed has less to read. */
export class PatternSieve implements BlockSieve {
  constructor(
    private readonly mirror: Mirror,
    private readonly pattern: Uint8Array,
  ) {}

  rulesOut(index: number): boolean {
    const { mirror, pattern } = this;
    const absence = absences.get(mirror.blocks[index]);
    const holds =
      absence?.foldTable === mirror.foldTable && absence.next === mirror.blocks[index + 1];
    return holds && absence.pattern.every((byte, offset) => byte === pattern[offset]);
  }

  foundNone(index: number): void {
    const { pattern } = this;
    const { blocks, foldTable } = this.mirror;
    const next = blocks.at(index + 1);
    // A longer one could depend on the block after the next.
    if (pattern.length <= Math.min(next?.foldedBytes ?? Infinity, SPARE_BYTES))
      absences.set(blocks[index], { pattern, foldTable, next });
  }
}
