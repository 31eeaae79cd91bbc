import { plainStorage } from "../kernels/heap.js";
import { encodeText, type EncodedText } from "../protocol/index.js";
import type { BulkFolded, BulkFolding, FoldTable } from "../text/fold-table.js";
import { withRoom } from "../text/room.js";
import { unfold } from "../text/unfold.js";
import { NO_UNITS } from "../text/unit-map.js";
import { codePointAt, leadOffset } from "../text/wtf8.js";
import type { MemoryBudget } from "./budget.js";

/** Room after a block's folded bytes, so that a short lookahead needs no copy of the block. */
export const SPARE_BYTES = 384;
/** With fewer bytes than this for each irregular unit, unfolding would take longer than a search. */
const BYTES_PER_UNIT = 500;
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
  /** The slot with its spare room filled from the block after, for as long as that is `next`. */
  joined: { next: Block; bytes: Uint8Array } | null = null;
  private dependsOnCase = true;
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

  /** It reads another block's text, which takes no room here. */
  private get isBorrowed(): boolean {
    return this.text instanceof Block;
  }

  /** The text as it is. Valid until another block is read or folded, or the kernels' memory grows. */
  get source(): Uint8Array {
    if (this.text) return this.text.source;
    return unfold(
      { bytes: this.folded, irregular: this.irregular },
      (this.foldTable as FoldTable).units,
    );
  }

  get folded(): Uint8Array {
    return this.slot.bytes().subarray(0, this.foldedBytes);
  }

  /** If there is no room for the folded bytes, nothing changes. */
  fold(foldTable: FoldTable, storage: MemoryBudget, bulk?: BulkFolding): void {
    const old = this.foldTable;
    if (old?.differsOnlyInCase(foldTable) && !this.dependsOnCase)
      this.irregular = foldTable.units.adopt(this.irregular, old.units);
    else this.store(this.foldSource(foldTable, bulk), storage);
    this.foldTable = foldTable;
    this.joined = null;
  }

  /** Gives back the room of the folded bytes, and keeps the text. */
  dropFolded(): void {
    this.restoreSource();
    this.release();
  }

  /** The block cannot be used after this. */
  release(): void {
    this.slot.release();
    this.slot = NO_SLOT;
    this.irregular = NO_UNITS;
    this.foldTable = this.joined = null;
  }

  /** The bytes never lie in the kernels' memory, which may move to make room for them. */
  private foldSource(foldTable: FoldTable, bulk?: BulkFolding): BulkFolded {
    // Folding may unfold other text, so this must be a copy.
    const source = this.text && !this.isBorrowed ? this.source : copyOf(this.source);
    if (!bulk) return { ...foldTable.fold(source), isReversible: false, dependsOnCase: true };
    if (!this.isAscii || foldTable.folding.spacing !== "exact") return bulk.fold(source, foldTable);
    return { bytes: source, irregular: NO_UNITS, isReversible: true, dependsOnCase: false };
  }

  /** Keeps one copy of the text where the folded bytes can stand for the source. */
  private store(
    { bytes, irregular, isReversible, dependsOnCase }: BulkFolded,
    storage: MemoryBudget,
  ): void {
    const standsForSource =
      isReversible && irregular.ids.length <= Math.ceil(bytes.length / BYTES_PER_UNIT);
    if (!standsForSource) this.restoreSource();
    const slot = storage.allocate(bytes.length + SPARE_BYTES);
    slot.bytes().set(bytes);
    this.slot.release();
    this.slot = slot;
    this.foldedBytes = bytes.length;
    this.irregular = irregular;
    this.dependsOnCase = dependsOnCase;
    if (standsForSource && !this.isBorrowed) this.text = null;
  }

  private restoreSource(): void {
    this.text ??= { length: this.length, source: this.source.slice() };
  }
}

let copy = new Uint8Array(0);

/** Valid until the next call. A new buffer for each block would take longer than folding it. */
function copyOf(bytes: Uint8Array): Uint8Array {
  copy = withRoom(copy, bytes.length, Uint8Array);
  copy.set(bytes);
  return copy.subarray(0, bytes.length);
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
