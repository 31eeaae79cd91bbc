import type { UnitMap } from "./unit-map.js";
import type { Unit } from "./units.js";
import { ByteKind, EDGE_CONTEXT, Kind, type WordCharacters } from "./word-edges.js";
import { codePointAt, isContinuation, leadOffset, utf16Length } from "./wtf8.js";

export interface StretchSource {
  /** A block's folded bytes, followed by as many of the next blocks' as were asked for. See `Mirror.lowerCase`. */
  bytes: Uint8Array;
  /** How many of the bytes are the block's own. */
  ownBytes: number;
  /** The block's place in the document. */
  from: number;
  to: number;
  /** The block's own text is ASCII. */
  ascii: boolean;
  units: readonly Unit[];
  irregular: UnitMap;
  /** The same with the units of the lookahead, which few matches reach. */
  allIrregular(): UnitMap;
  /** The document's own text. */
  slice(from: number, to: number): string;
}

/** Folded bytes to scan, with the way back from a byte offset to the document. */
export class Stretch {
  readonly bytes: Uint8Array;
  readonly ownBytes: number;
  readonly from: number;
  readonly to: number;
  /** Below this offset every byte is a unit and a position of its own. */
  private readonly asciiBytes: number;
  /** The last run of bytes found to have no irregular unit. Most offsets fall in it. */
  private regularFrom = 0;
  private regularTo: number;
  private entries: UnitMap;
  /** How many of the bytes `entries` covers. */
  private mappedBytes: number;
  // Offsets are asked for nearly in order, so these cursors never move far.
  private entry = 0;
  /** Where the unit before `entry` starts. */
  private entryOffset = 0;
  private summedEntries = 0;
  private surplus = 0;
  private countedBytes = 0;
  private countedLength = 0;

  constructor(private readonly source: StretchSource) {
    ({ bytes: this.bytes, ownBytes: this.ownBytes, from: this.from, to: this.to } = source);
    this.entries = source.irregular;
    this.mappedBytes = source.ownBytes;
    this.regularTo = this.asciiBytes =
      source.ascii && source.irregular.ids.length === 0 ? source.ownBytes : 0;
  }

  hasIrregularUnits(): boolean {
    return this.entries.ids.length > 0 || this.source.allIrregular().ids.length > 0;
  }

  /** Whether the bytes from `first` to `last`, both included, are there and in regular units. */
  isAllRegular(first: number, last: number): boolean {
    if (first >= this.regularFrom && last < this.regularTo) return true;
    return first >= 0 && !this.unitAt(first) && last < this.regularTo;
  }

  /** Where the run of regular units ends that this byte is in. The offset itself if it is in none. */
  regularEnd(offset: number): number {
    return this.isAllRegular(offset, offset) ? this.regularTo : offset;
  }

  /** The offset at which the unit starts that holds this byte. */
  floor(offset: number): number {
    if (this.isRegular(offset)) return leadOffset(this.bytes, offset);
    return this.unitAt(offset) ? this.entryOffset : leadOffset(this.bytes, offset);
  }

  /** The nearest offset from this one on, which starts a code point, that is not inside a unit. */
  ceiling(offset: number): number {
    if (this.isRegular(offset)) return offset;
    const unit = this.unitAt(offset);
    return unit && this.entryOffset < offset ? this.entryOffset + unit.bytes.length : offset;
  }

  /** The document position of a unit's edge. What folds to nothing stays before it. */
  position(edge: number): number {
    if (edge < this.asciiBytes) return this.from + edge;
    const unit = this.unitAt(edge);
    this.sumSurplus();
    this.countedLength +=
      utf16Length(this.bytes, this.countedBytes, edge) -
      utf16Length(this.bytes, edge, this.countedBytes);
    this.countedBytes = edge;
    return this.from + this.countedLength + this.surplus - (unit?.surplus ?? 0);
  }

  /** The position of a match that ends at this edge, and so leaves out what folds to nothing. */
  endPosition(edge: number): number {
    return this.position(edge) - this.droppedAt(edge);
  }

  /** The first unit edge whose position is not before this one, or the end of the block. */
  offsetOf(position: number): number {
    if (this.asciiBytes > 0) return Math.max(0, Math.min(position - this.from, this.ownBytes));
    let edge = 0;
    while (edge < this.ownBytes && this.position(edge) < position) edge = this.nextEdge(edge);
    return edge;
  }

  /** The end of the unit that holds this byte. */
  nextEdge(offset: number): number {
    let next = offset + 1;
    while (isContinuation(this.bytes[next])) next++;
    return this.ceiling(next);
  }

  /** Whether a match that starts or ends at this edge of a unit is not in the middle of a word. */
  isWordEdge(edge: number, words: WordCharacters, isEnd: boolean): boolean {
    const { bytes } = this;
    if (this.isRegular(edge - 1) && this.isRegular(edge) && (bytes[edge - 1] | bytes[edge]) < 0x80)
      return !(words.byByte[bytes[edge]] & words.byByte[bytes[edge - 1]] & ByteKind.Word);
    if (edge > 0 && edge < bytes.length && this.droppedAt(edge) === 0) {
      const [before, after] = [this.kindAt(this.floor(edge - 1), words), this.kindAt(edge, words)];
      if (!((before | after) & Kind.Extender)) return !(before & after & Kind.Word);
    }
    // The folded text cannot tell: a word's edges are those of the text as it is.
    const position = isEnd ? this.endPosition(edge) : this.position(edge);
    const from = Math.max(position - EDGE_CONTEXT, 0);
    return words.isEdge(this.source.slice(from, position + EDGE_CONTEXT), position - from);
  }

  /** How many code units of the document fold to nothing at this edge. */
  private droppedAt(edge: number): number {
    if (edge < this.asciiBytes) return 0;
    this.unitAt(edge);
    const { gaps, ids } = this.entries;
    let dropped = 0;
    for (
      let entry = this.entry - 1, offset = this.entryOffset;
      entry >= 0 && offset === edge;
      offset -= gaps[entry--]
    ) {
      const { bytes, surplus } = this.source.units[ids[entry]];
      if (bytes.length === 0) dropped += surplus;
    }
    return dropped;
  }

  private isRegular(offset: number): boolean {
    return offset >= this.regularFrom && offset < this.regularTo;
  }

  private kindAt(edge: number, words: WordCharacters): number {
    const unit = this.isRegular(edge) ? null : this.unitAt(edge);
    const kind = words.kindOf(unit?.source.codePointAt(0) ?? codePointAt(this.bytes, edge));
    // Marks on something that is no letter may make it end as a word does.
    return unit && unit.source.length > 1 && !(kind & Kind.Word) ? kind | Kind.Extender : kind;
  }

  /** Brings `surplus` to the sum over the entries before the cursor. */
  private sumSurplus(): void {
    const { entries, entry, source } = this;
    const surplusAt = (index: number) => source.units[entries.ids[index]].surplus;
    while (this.summedEntries < entry) this.surplus += surplusAt(this.summedEntries++);
    while (this.summedEntries > entry) this.surplus -= surplusAt(--this.summedEntries);
  }

  /** The irregular unit that holds this byte, if any. Leaves the cursor just past its entry. */
  private unitAt(offset: number): Unit | null {
    if (offset >= this.mappedBytes) {
      this.entries = this.source.allIrregular();
      this.mappedBytes = Infinity;
    }
    const { gaps, ids } = this.entries;
    let { entry, entryOffset } = this;
    while (entry < gaps.length && entryOffset + gaps[entry] <= offset) entryOffset += gaps[entry++];
    while (entry > 0 && entryOffset > offset) entryOffset -= gaps[--entry];
    this.entry = entry;
    this.entryOffset = entryOffset;
    const unit = entry > 0 ? this.source.units[ids[entry - 1]] : null;
    const end = unit ? entryOffset + unit.bytes.length : 0;
    if (offset < end) return unit;
    this.regularFrom = end;
    this.regularTo =
      entry < gaps.length
        ? entryOffset + gaps[entry]
        : Math.min(this.mappedBytes, this.bytes.length);
    return null;
  }
}
