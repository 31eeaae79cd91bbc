import { plainStorage, type Storage } from "../kernels/storage.js";
import { encodeText, type EncodedText } from "../protocol/index.js";
import type { BulkFolding, FoldTable } from "../text/fold-table.js";
import { canCutBefore } from "../text/folding.js";
import { NO_UNITS } from "../text/unit-map.js";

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

  fold(foldTable: FoldTable, storage: Storage, bulk?: BulkFolding): void {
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
    this.foldTable = this.joined = this.gramFilter = null;
  }
}

/** Cuts a text into blocks of equal length, near `blockLength`. */
export function cutIntoBlocks(text: string, blockLength: number): Block[] {
  const length = Math.ceil(text.length / Math.max(1, Math.round(text.length / blockLength)));
  const blocks: Block[] = [];
  for (let from = 0, to; from < text.length; from = to) {
    for (to = from + length; !canCutBefore(text.codePointAt(to));) to++;
    blocks.push(new Block(encodeText(text.slice(from, to))));
  }
  return blocks;
}
