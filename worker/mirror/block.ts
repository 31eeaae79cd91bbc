import { plainStorage } from "../kernels/storage.js";
import { encodeText, type EncodedText } from "../protocol/index.js";
import type { BulkFolding, FoldTable } from "../text/fold-table.js";
import { codePointAt, leadOffset } from "../text/wtf8.js";
import { NO_UNITS } from "../text/unit-map.js";
import type { Allowance } from "./allowance.js";

/** Room after a block's folded bytes, so that a short lookahead needs no copy of the block. */
export const SPARE_BYTES = 384;
const NO_SLOT = plainStorage.allocate(0);

/** A run of the document that folds on its own. Its text never changes: an edit replaces it. */
export class Block {
  /** In UTF-16 code units. */
  readonly length: number;
  /** The text as it is, which takes less room as UTF-8 than as a string. */
  readonly source: Uint8Array;
  foldTable: FoldTable | null = null;
  slot = NO_SLOT;
  foldedBytes = 0;
  /** Made when there is time for it. It takes in the start of `next`, and holds while that stays. */
  gramFilter: { next: Block | undefined; bits: Uint8Array } | null = null;
  /** The slot with its spare room filled from the block after, for as long as that is `next`. */
  joined: { next: Block; bytes: Uint8Array } | null = null;
  irregular = NO_UNITS;

  constructor({ length, source }: EncodedText) {
    this.length = length;
    this.source = source;
  }

  fold(foldTable: FoldTable, storage: Allowance, bulk?: BulkFolding): void {
    const { bytes, irregular } = bulk?.fold(this.source, foldTable) ?? foldTable.fold(this.source);
    this.release();
    this.slot = storage.allocate(bytes.length + SPARE_BYTES);
    this.slot.bytes().set(bytes);
    this.foldedBytes = bytes.length;
    this.irregular = irregular;
    this.foldTable = foldTable;
  }

  release(): void {
    this.slot.release();
    this.slot = NO_SLOT;
    this.irregular = NO_UNITS;
    this.foldTable = this.joined = this.gramFilter = null;
  }
}

/** Whether this text folds the same on its own as straight after the block. */
export function canFollow({ source: before }: Block, first: number, foldTable: FoldTable): boolean {
  return foldTable.canCut(codePointAt(before, leadOffset(before, before.length - 1)), first);
}

/** Cuts a text into blocks of equal length, near `blockLength`. */
export function cutIntoBlocks(text: string, blockLength: number, foldTable: FoldTable): Block[] {
  const length = Math.ceil(text.length / Math.max(1, Math.round(text.length / blockLength)));
  const canCutAt = (index: number) =>
    foldTable.canCut(text.charCodeAt(index - 1), text.codePointAt(index) ?? 0);
  const blocks: Block[] = [];
  for (let from = 0, to; from < text.length; from = to) {
    for (to = from + length; to < text.length && !canCutAt(to);) to++;
    blocks.push(new Block(encodeText(text.slice(from, to))));
  }
  return blocks;
}

/** The blocks in groups that fold on their own. Nearly every group is one block. */
export function groupBlocks(blocks: readonly Block[], foldTable: FoldTable): Block[][] {
  const groups: Block[][] = [];
  blocks.forEach((block, index) => {
    const stands =
      index === 0 || canFollow(blocks[index - 1], codePointAt(block.source, 0), foldTable);
    if (stands) groups.push([block]);
    else groups[groups.length - 1].push(block);
  });
  return groups;
}

/** A new block with the text of these. */
export function joinBlocks(blocks: Block[]): Block {
  if (blocks.length === 1) return new Block(blocks[0]);
  const source = new Uint8Array(blocks.reduce((sum, block) => sum + block.source.length, 0));
  let offset = 0;
  for (const block of blocks) {
    source.set(block.source, offset);
    offset += block.source.length;
  }
  return new Block({ source, length: blocks.reduce((sum, { length }) => sum + length, 0) });
}
