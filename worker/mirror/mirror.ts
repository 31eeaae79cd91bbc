import { plainStorage, type Storage } from "../kernels/heap.js";
import { BLOCK_LENGTH, firstIndex, type EncodedText, type Steps } from "../protocol/index.js";
import type { BulkFolding, FoldTable, LowerCase } from "../text/fold-table.js";
import { Stretch } from "../text/stretch.js";
import { UnitMapBuilder, type UnitMap } from "../text/unit-map.js";
import { decode, LINE_FEED, utf16Length } from "../text/wtf8.js";
import { Block, canFollow, cutIntoBlocks, groupBlocks, joinBlocks, SPARE_BYTES } from "./block.js";
import { MemoryBudget, TooMuchText } from "./budget.js";

/** What an edit did, to the text and to the list of blocks. */
export interface Splice {
  from: number;
  to: number;
  insertedLength: number;
  firstBlock: number;
  removed: readonly Block[];
  added: readonly Block[];
}

export interface MirrorSettings {
  storage?: Storage;
  bulkFolding?: BulkFolding;
  blockLength?: number;
}

/** The worker's copy of the document. */
export class Mirror {
  blocks: Block[] = [];
  /** Set while the text is too large to fold in the present way. No block is folded then. */
  overflow: TooMuchText | null = null;
  readonly blockLength: number;
  /** The position of each block, and then the document's length. */
  private starts = [0];
  private readonly decoded = new Map<Block, string>();
  private keepsText = false;
  protected readonly budget: MemoryBudget;
  protected readonly bulkFolding: BulkFolding | undefined;

  constructor(
    private table: FoldTable,
    { storage = plainStorage, bulkFolding, blockLength = BLOCK_LENGTH }: MirrorSettings = {},
  ) {
    this.blockLength = blockLength;
    this.budget = new MemoryBudget(storage);
    this.bulkFolding = bulkFolding;
  }

  /** New text is folded with this at once; `refold` brings the rest up to it. */
  get foldTable(): FoldTable {
    return this.table;
  }

  set foldTable(table: FoldTable) {
    if (table === this.table) return;
    this.table = table;
    this.overflow = null;
  }

  /** Set if case is ignored, and yet the folded bytes may have ASCII capitals. The kernels read them in either case. */
  get lowerCase(): LowerCase | null {
    return this.table.folding.caseSensitive ? null : (this.bulkFolding?.lowerCase ?? null);
  }

  get length(): number {
    return this.starts[this.blocks.length];
  }

  get foldedBytes(): number {
    return this.blocks.reduce((sum, block) => sum + block.foldedBytes, 0);
  }

  startOf(index: number): number {
    return this.starts[index];
  }

  /** The block that holds the character at this position; the last one at the very end. */
  blockAt(position: number): number {
    const after = firstIndex(this.blocks.length, (index) => this.starts[index] > position);
    return Math.max(after - 1, 0);
  }

  slice(from: number, to: number): string {
    const parts: string[] = [];
    const end = Math.min(to, this.length);
    for (let index = this.blockAt(from); from < end && this.starts[index] < end; index++) {
      const start = this.starts[index];
      parts.push(this.textOf(index).slice(Math.max(from - start, 0), end - start));
    }
    return parts.join("");
  }

  /**
   * A line start after `position`, or Infinity: the last in its block, or else the first after it.
   * So most of the text between two of these is part of one block, and needs no copy.
   */
  laterLineStart(position: number): number {
    const { blocks, starts } = this;
    const first = this.blockAt(position);
    for (let index = first; index < blocks.length; index++) {
      const { source } = blocks[index];
      const after =
        1 + (index === first ? source.lastIndexOf(LINE_FEED) : source.indexOf(LINE_FEED));
      if (after === 0) continue;
      if (index > first) return starts[index] + utf16Length(source, 0, after);
      const last = starts[index + 1] - utf16Length(source, after, source.length);
      if (last > position) return last;
    }
    return Infinity;
  }

  splice(from: number, to: number, insert: string | EncodedText): Splice {
    const { blocks, starts } = this;
    if (from > to || to > this.length) throw new RangeError("The edit is outside the mirror.");
    const small = this.blockLength / 2;
    let first = from === this.length ? blocks.length : this.blockAt(from);
    let end = firstIndex(blocks.length, (index) => starts[index] >= to);
    let added: Block[];
    const canStart = (code = 0) =>
      first === 0 || canFollow(blocks[first - 1], code, this.foldTable);
    const canEnd = (block: Block) =>
      end === blocks.length || canFollow(block, blocks[end].firstCodePoint, this.foldTable);
    // Encoded text that goes between two blocks is kept as it has come.
    const isBlock = typeof insert !== "string" && first === end && insert.length >= small;
    const whole = isBlock ? new Block(insert) : null;
    if (whole && canStart(whole.firstCodePoint) && canEnd(whole)) {
      added = [whole];
    } else {
      const inserted = typeof insert === "string" ? insert : decode(insert.source);
      let text = this.slice(starts[first], from) + inserted + this.slice(to, starts[end]);
      while (first > 0 && (text.length < small || !canStart(text.codePointAt(0)))) {
        text = this.textOf(--first) + text;
      }
      // Only the document's first block can start with a mark, and only while it stays first.
      // Only its last can end with a joiner.
      const isOpen = text.length < small || end === 0 || text.endsWith("\u200d");
      if (end < blocks.length && isOpen) text += this.textOf(end++);
      added = cutIntoBlocks(text, this.blockLength, this.foldTable);
    }
    const removed = blocks.slice(first, end);
    for (const block of removed) this.discard(block);
    const hadOverflowed = this.overflow !== null;
    for (const block of added) this.fold(block);
    this.setBlocks(blocks.slice(0, first).concat(added, blocks.slice(end)), first);
    if (this.overflow) this.dropFolded();
    // With some of the text gone, the rest may fit.
    if (hadOverflowed && to > from) this.overflow = null;
    return { from, to, insertedLength: insert.length, firstBlock: first, removed, added };
  }

  /** The browser's regular expressions need the text as strings, and decoding it takes longer than they do. */
  keepText(keep: boolean): void {
    this.keepsText = keep;
    if (!keep) this.decoded.clear();
  }

  /** Folds the blocks that are not. It must end, with no `overflow`, before any `stretch`. */
  *refold(): Steps {
    if (this.overflow) return;
    if (this.blocks.some(({ foldTable }) => foldTable !== this.foldTable)) this.regroup();
    for (const block of this.blocks) {
      if (block.foldTable === this.foldTable) continue;
      this.fold(block);
      if (this.overflow) return this.dropFolded();
      yield;
    }
  }

  /** Gives back its room. It cannot be used after this. */
  release(): void {
    for (const block of this.blocks) block.release();
  }

  /** How many bytes past its block a stretch takes in, to finish a unit and see two joiners and a letter. */
  reach(lookahead: number): number {
    return lookahead + this.foldTable.units.longest + 12;
  }

  /** A block's folded bytes and at least `lookahead` more, unless the document ends first. */
  stretch(index: number, lookahead: number): Stretch {
    return this.stretchOf(index, this.bytesFrom(index, this.reach(lookahead)));
  }

  /** The same, for code that compares bytes exactly. */
  lowerCaseStretch(index: number, lookahead: number): Stretch {
    const bytes = this.bytesFrom(index, this.reach(lookahead));
    return this.stretchOf(index, this.lowerCase?.(bytes).slice() ?? bytes);
  }

  private stretchOf(index: number, bytes: Uint8Array): Stretch {
    const block = this.blocks[index];
    const from = this.starts[index];
    return new Stretch({
      bytes,
      ownBytes: block.foldedBytes,
      from,
      to: from + block.length,
      ascii: block.isAscii,
      units: this.foldTable.units.byId,
      irregular: block.irregular,
      allIrregular: () => this.irregularFrom(index, bytes.length),
      slice: (start, end) => this.slice(start, end),
    });
  }

  protected setBlocks(blocks: Block[], firstChanged = 0): void {
    const { starts } = this;
    this.blocks = blocks;
    starts.length = firstChanged + 1;
    for (let index = firstChanged; index < blocks.length; index++)
      starts.push(starts[index] + blocks[index].length);
  }

  private fold(block: Block): void {
    if (this.overflow) return;
    try {
      block.fold(this.table, this.budget, this.bulkFolding);
    } catch (error) {
      if (!(error instanceof TooMuchText)) throw error;
      this.overflow = error;
    }
  }

  private dropFolded(): void {
    for (const block of this.blocks) block.dropFolded();
  }

  /** It keeps its text, since the tree of words has yet to take that out. */
  private discard(block: Block): void {
    block.dropFolded();
    this.decoded.delete(block);
  }

  /** Joins the blocks that were cut where the present folding allows no cut. */
  private regroup(): void {
    const blocks = groupBlocks(this.blocks, this.foldTable).map((group) => {
      if (group.length === 1) return group[0];
      for (const block of group) this.discard(block);
      return joinBlocks(group);
    });
    this.setBlocks(blocks);
  }

  private bytesFrom(index: number, wanted: number): Uint8Array {
    const { blocks } = this;
    const block = blocks[index];
    const fits = wanted <= SPARE_BYTES;
    // A view is emptied when the memory under it grows.
    if (fits && block.joined?.bytes.length && block.joined.next === blocks[index + 1])
      return block.joined.bytes;
    let length = block.foldedBytes;
    const bytes = fits ? block.slot.bytes() : new Uint8Array(length + wanted);
    if (!fits) bytes.set(block.folded);
    for (let next = index + 1; next < blocks.length && length < bytes.length; next++) {
      const taken = Math.min(blocks[next].foldedBytes, bytes.length - length);
      bytes.set(blocks[next].slot.bytes().subarray(0, taken), length);
      length += taken;
      if (fits)
        block.joined =
          taken === SPARE_BYTES && next === index + 1 ? { next: blocks[index + 1], bytes } : null;
    }
    return bytes.subarray(0, length);
  }

  private irregularFrom(index: number, byteLength: number): UnitMap {
    const { blocks } = this;
    const ahead: [UnitMap, base: number][] = [];
    let base = blocks[index].foldedBytes;
    for (let next = index + 1; next < blocks.length && base < byteLength; next++) {
      const { irregular, foldedBytes } = blocks[next];
      if (base + (irregular.gaps.at(0) ?? Infinity) <= byteLength) ahead.push([irregular, base]);
      base += foldedBytes;
    }
    if (ahead.length === 0) return blocks[index].irregular;
    const joined = new UnitMapBuilder();
    joined.addAll(blocks[index].irregular, 0);
    for (const [map, start] of ahead) joined.addAll(map, start, byteLength);
    return joined.build();
  }

  private textOf(index: number): string {
    const block = this.blocks[index];
    let text = this.decoded.get(block);
    if (text === undefined) {
      if (!this.keepsText) this.decoded.clear();
      this.decoded.set(block, (text = decode(block.source)));
    }
    return text;
  }
}
