import { plainStorage } from "../kernels/storage.js";
import { encodeText, type EncodedText } from "../protocol/index.js";
import type { BulkFolding, FoldTable } from "../text/fold-table.js";
import { unfold, unfoldsTo } from "../text/unfold.js";
import { NO_UNITS } from "../text/unit-map.js";
import { codePointAt, leadOffset } from "../text/wtf8.js";
import type { Allowance } from "./allowance.js";

/** Room after a block's folded bytes, so that a short lookahead needs no copy of the block. */
export const SPARE_BYTES = 384;
const NO_SLOT = plainStorage.allocate(0);

/** A run of the document that folds on its own. Its text never changes: an edit replaces it. */
export class Block implements EncodedText {
  /** In UTF-16 code units. */
  readonly length: number;
  readonly sourceBytes: number;
  readonly firstCodePoint: number;
  readonly lastCodePoint: number;
  /** Null while it is not folded. */
  foldTable: FoldTable | null = null;
  slot = NO_SLOT;
  foldedBytes = 0;
  irregular = NO_UNITS;
  /** Made when there is time for it. It takes in the start of `next`, and holds while that stays. */
  gramFilter: { next: Block | undefined; bits: Uint8Array } | null = null;
  /** The slot with its spare room filled from the block after, for as long as that is `next`. */
  joined: { next: Block; bytes: Uint8Array } | null = null;
  /** Null while the folded bytes stand for it. */
  private text: EncodedText | null;

  constructor(text: EncodedText) {
    const { length, source } = (this.text = text);
    this.length = length;
    this.sourceBytes = source.length;
    this.firstCodePoint = codePointAt(source, 0);
    this.lastCodePoint = codePointAt(source, leadOffset(source, source.length - 1));
  }

  get isAscii(): boolean {
    return this.sourceBytes === this.length;
  }

  /** The text as it is. Valid until another block's is read, or the kernels' memory grows. */
  get source(): Uint8Array {
    if (this.text) return this.text.source;
    return unfold(this.folded, this.irregular, (this.foldTable as FoldTable).units);
  }

  get folded(): Uint8Array {
    return this.slot.bytes().subarray(0, this.foldedBytes);
  }

  fold(foldTable: FoldTable, storage: Allowance, bulk?: BulkFolding): void {
    // In bulk, only `spacing` changes ASCII.
    const isUnchanged = this.isAscii && !this.text && this.irregular === NO_UNITS;
    if (isUnchanged && bulk && foldTable.folding.spacing === "exact") {
      this.foldTable = foldTable;
      this.joined = this.gramFilter = null;
      return;
    }
    this.dropFolded();
    const { source } = this;
    const { bytes, irregular } = bulk?.fold(source, foldTable) ?? foldTable.fold(source);
    this.slot = storage.allocate(bytes.length + SPARE_BYTES);
    this.slot.bytes().set(bytes);
    this.foldedBytes = bytes.length;
    this.irregular = irregular;
    this.foldTable = foldTable;
  }

  /** Keeps one copy of the text where that is enough: if the folded bytes give it back exactly. */
  dropSource(): void {
    const { text, foldTable } = this;
    if (text && foldTable && unfoldsTo(text.source, this.folded, this.irregular, foldTable.units))
      this.text = null;
  }

  /** Gives back the room of the folded bytes, and keeps the text. */
  dropFolded(): void {
    this.text ??= { length: this.length, source: this.source.slice() };
    this.release();
  }

  /** The block cannot be used after this. */
  release(): void {
    this.slot.release();
    this.slot = NO_SLOT;
    this.irregular = NO_UNITS;
    this.foldTable = this.joined = this.gramFilter = null;
  }
}

/** Whether a text that starts with this code point folds the same on its own as straight after the block. */
export function canFollow(before: Block, first: number, foldTable: FoldTable): boolean {
  return foldTable.canCut(before.lastCodePoint, first);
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
    const stands = index === 0 || canFollow(blocks[index - 1], block.firstCodePoint, foldTable);
    if (stands) groups.push([block]);
    else groups[groups.length - 1].push(block);
  });
  return groups;
}

/** A new block with the text of these. */
export function joinBlocks(blocks: Block[]): Block {
  if (blocks.length === 1) return new Block(blocks[0]);
  const source = new Uint8Array(blocks.reduce((sum, block) => sum + block.sourceBytes, 0));
  let offset = 0;
  for (const block of blocks) {
    source.set(block.source, offset);
    offset += block.sourceBytes;
  }
  return new Block({ source, length: blocks.reduce((sum, { length }) => sum + length, 0) });
}
