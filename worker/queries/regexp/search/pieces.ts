// The document in the pieces that the loops take.
import { EDGE, MAX_UNITS } from "../../../kernels/regexp/kernels.js";
import type { Block } from "../../../mirror/block.js";
import type { Mirror } from "../../../mirror/mirror.js";
import { firstIndex, type EncodedText } from "../../../protocol/index.js";
import { codePointAt, leadOffset, utf16Length } from "../../../text/wtf8.js";
import type { Alphabet } from "../automaton/alphabet.js";

/** A block or, if that is too long for the loops, a part of it. Its `source` is not to be kept. */
export interface Piece extends EncodedText {
  readonly firstCodePoint: number;
  readonly lastCodePoint: number;
}

class BlockPart implements Piece {
  readonly length: number;
  readonly firstCodePoint: number;
  readonly lastCodePoint: number;

  constructor(
    private readonly block: Block,
    private readonly from: number,
    private readonly to: number,
  ) {
    const { source } = block;
    this.length = utf16Length(source, from, to);
    this.firstCodePoint = codePointAt(source, from);
    this.lastCodePoint = codePointAt(source, leadOffset(source, to - 1));
  }

  get source(): Uint8Array {
    return this.block.source.subarray(this.from, this.to);
  }
}

function cut(block: Block): Piece[] {
  if (block.length <= MAX_UNITS) return [block];
  const { source } = block;
  const pieces: Piece[] = [];
  for (let from = 0, to; from < source.length; from = to) {
    to = from + MAX_UNITS < source.length ? leadOffset(source, from + MAX_UNITS) : source.length;
    pieces.push(new BlockPart(block, from, to));
  }
  return pieces;
}

export class Pieces {
  /** The last is the place after the last character, where an empty match can be. */
  all: Piece[] = [];
  /** The position of each, and then one past the document's length. */
  starts: number[] = [];
  /** Counts the versions of the document. */
  version = 0;
  private readonly byBlock = new WeakMap<Block, Piece[]>();
  private readonly end: Piece = {
    source: new Uint8Array(0),
    length: 1,
    firstCodePoint: 0,
    lastCodePoint: 0,
  };

  constructor(private readonly alphabet: Alphabet) {}

  follow({ blocks }: Mirror): void {
    this.version++;
    this.all = [];
    for (const block of blocks) {
      let pieces = this.byBlock.get(block);
      if (!pieces) this.byBlock.set(block, (pieces = cut(block)));
      this.all.push(...pieces);
    }
    this.all.push(this.end);
    this.starts = [0];
    this.all.forEach(({ length }, index) => this.starts.push(this.starts[index] + length));
  }

  indexAt(position: number): number {
    return Math.max(firstIndex(this.all.length, (index) => this.starts[index] > position) - 1, 0);
  }

  codeBefore(index: number): number {
    if (index === 0) return EDGE;
    const last = this.all[index - 1].lastCodePoint;
    const code = this.alphabet.codeOf(last);
    return last > 0xffff ? this.alphabet.fillerAfter(code) : code;
  }

  codeAfter(index: number): number {
    if (index >= this.all.length - 2) return EDGE;
    return this.alphabet.codeOf(this.all[index + 1].firstCodePoint);
  }
}
