import type { BulkFolding, FoldTable } from "../text/fold-table.js";
import type { Stretch } from "../text/stretch.js";
import { groupBlocks, joinBlocks, SPARE_BYTES } from "./block.js";
import { Mirror } from "./mirror.js";

/**
 * A mirror's text under another folding, to be read once from start to end. It reads the other's
 * blocks, and keeps only a few blocks folded, so it takes next to no memory.
 */
export class PassingMirror extends Mirror {
  private firstFolded = 0;

  constructor(original: Mirror, foldTable: FoldTable, bulkFolding?: BulkFolding) {
    super(foldTable, { bulkFolding });
    this.setBlocks(groupBlocks(original.blocks, foldTable).map(joinBlocks));
  }

  override stretch(index: number, lookahead: number): Stretch {
    const { blocks } = this;
    while (this.firstFolded < index) blocks[this.firstFolded++].dropFolded();
    let ahead = 0;
    // A block's spare room is filled however short the lookahead is.
    for (
      let next = index;
      next < blocks.length && ahead < this.reach(lookahead) + SPARE_BYTES;
      next++
    ) {
      if (!blocks[next].foldTable) blocks[next].fold(this.foldTable, this.budget, this.bulkFolding);
      if (next > index) ahead += blocks[next].foldedBytes;
    }
    return super.stretch(index, lookahead);
  }
}
