import { encode, type Folding } from "../protocol/index.js";
import type { BulkFolded, BulkFolding, FoldedText, FoldTable } from "../text/fold-table.js";
import { canCutBetween } from "../text/characters.js";
import { foldsWithPrevious, foldUnit, UNIFIED_HAN } from "../text/folding.js";
import { withRoom } from "../text/room.js";
import { unfold } from "../text/unfold.js";
import { NO_UNITS, UnitMapBuilder } from "../text/unit-map.js";
import { codePointAt, decode, isContinuation, leadOffset, sequenceLength } from "../text/wtf8.js";
import type { Instance } from "./exports.js";

/** How far a part may run on to take in the rest of a segment, and still fit the kernels. */
const OVERRUN = 64;
/** In FOLDED_BITS: the bits that were flipped in place, and the byte that says a spelling cannot be unfolded. */
const LOST_BITS = 0xffffff;

/** The kernels end a segment here, though another pictograph may be joined to it. */
const OPEN_EMOJI = /\p{Extended_Pictographic}.*\u200d$/u;

/** A part does not end inside a segment, nor in a run of white space that folds as one. */
function endOfPart(source: Uint8Array, from: number, foldTable: FoldTable): number {
  const canCut = (end: number) =>
    !isContinuation(source[end]) &&
    canCutBetween(codePointAt(source, leadOffset(source, end - 1)), codePointAt(source, end)) &&
    !foldTable.mayBeInRun(codePointAt(source, end));
  let end = Math.min(from, source.length);
  while (end < source.length && !canCut(end)) end++;
  return end;
}

/** See `BulkFolded.dependsOnCase`. A regular letter counts even if it is small, since no map would tell the next table of it. */
function dependsOnCase(text: string, isRegular: boolean, folding: Folding): boolean {
  if (isRegular && text.toUpperCase() !== text) return true;
  const foldedWith = (caseSensitive: boolean) => foldUnit(text, { ...folding, caseSensitive });
  return foldedWith(true) !== foldedWith(false);
}

/**
 * Drives the folding kernels, which repeat what a `FoldTable` has once done with a code point or a
 * segment. Their tables are for one fold table at a time.
 */
export class FoldKernels implements BulkFolding {
  private foldTable: FoldTable | null = null;
  /** Where the next spelling goes. */
  private free = 0;
  private output = new Uint8Array(0);
  private readonly irregular = new UnitMapBuilder();

  constructor(private readonly kernels: Instance) {}

  fold(source: Uint8Array, foldTable: FoldTable): BulkFolded {
    const { words, layout } = this.kernels;
    if (foldTable !== this.foldTable) this.startOver(foldTable);
    words[layout.FOLDED_BITS >> 2] = 0;
    this.irregular.clear();
    let written = 0;
    for (let from = 0, to; from < source.length; from = to) {
      to = endOfPart(source, from + layout.FOLD_SPAN - OVERRUN, foldTable);
      const part = source.subarray(from, to);
      const byKernels = this.foldPart(part, foldTable);
      if (!byKernels) words[layout.FOLDED_BITS >> 2] = -1;
      const { bytes, irregular } = byKernels ?? foldTable.fold(part);
      this.output = withRoom(this.output, written + bytes.length, Uint8Array);
      this.output.set(bytes, written);
      this.irregular.addAll(irregular, written);
      written += bytes.length;
    }
    const bits = words[layout.FOLDED_BITS >> 2];
    return {
      bytes: this.output.subarray(0, written),
      irregular: this.irregular.build(),
      isReversible: (bits & LOST_BITS) === 0,
      dependsOnCase: (bits & layout.DEPENDS_ON_CASE) !== 0,
    };
  }

  readonly lowerCase = (text: Uint8Array): Uint8Array => {
    const { bytes, layout, run } = this.kernels;
    const { SCRATCH, CHUNK } = layout;
    this.output = withRoom(this.output, text.length, Uint8Array);
    for (let from = 0; from < text.length; from += CHUNK) {
      const part = text.subarray(from, from + CHUNK);
      bytes.set(part, SCRATCH);
      run.lowerCase(SCRATCH, part.length);
      this.output.set(bytes.subarray(SCRATCH, SCRATCH + part.length), from);
    }
    return this.output.subarray(0, text.length);
  };

  private startOver(foldTable: FoldTable): void {
    const { words, layout } = this.kernels;
    const folds = layout.FOLDS >> 2;
    if (this.foldTable) words.fill(0, folds, layout.SPELLINGS >> 2);
    words.fill(layout.FLIPS, folds + UNIFIED_HAN.first, folds + UNIFIED_HAN.last + 1);
    this.free = layout.SPELLINGS;
    this.foldTable = foldTable;
  }

  /** Null if the kernels cannot do it. */
  private foldPart(part: Uint8Array, foldTable: FoldTable): FoldedText | null {
    const { bytes, words, layout, run } = this.kernels;
    const { FOUND, IN_PLACE, RESPELT_TEXT } = layout;
    if (part.length > layout.FOLD_SPAN) return null;
    const listAt = (address: number, count: number) =>
      new Uint32Array(words.buffer, address, count);
    bytes.set(part, IN_PLACE);
    // No run of white space is under way at the start.
    bytes[IN_PLACE - 1] = 0;
    const { spacing } = foldTable.folding;
    const left = run.foldInPlace(IN_PLACE, part.length, spacing !== "exact", spacing === "any");
    if (left === 0)
      return { bytes: bytes.subarray(IN_PLACE, IN_PLACE + part.length), irregular: NO_UNITS };
    if (left < 0) {
      for (const offset of listAt(FOUND, -left)) this.meet(part, offset, foldTable);
      return this.foldPart(part, foldTable);
    }
    bytes.set(part, layout.SCRATCH);
    bytes.fill(0, layout.PROGRESS, layout.PROGRESS_END);
    for (let slot; (slot = run.respell(part.length, left)) !== 0;) {
      if (slot < 0 || !this.spell(slot, foldTable)) return null;
    }
    const units = words[layout.UNIT_COUNT >> 2];
    return {
      bytes: bytes.subarray(RESPELT_TEXT, RESPELT_TEXT + words[layout.WRITTEN >> 2]),
      irregular: { gaps: listAt(layout.UNIT_GAPS, units), ids: listAt(layout.UNIT_IDS, units) },
    };
  }

  /** Gives the code point at this offset its entry in FOLDS. */
  private meet(part: Uint8Array, offset: number, foldTable: FoldTable): void {
    const { words, layout } = this.kernels;
    const code = codePointAt(part, offset);
    const entry = (layout.FOLDS >> 2) + code;
    if (code < 0x80 || code > 0xffff || words[entry] !== 0) return;
    const own = part.subarray(offset, offset + sequenceLength(part[offset]));
    const { bytes, irregular } = foldTable.fold(own);
    if (foldsWithPrevious(code)) words[entry] = layout.CONTINUES;
    else if (foldTable.mayBeInRun(code)) words[entry] = layout.IN_RUNS;
    else if (bytes.length !== own.length || irregular !== NO_UNITS) words[entry] = layout.RESPELT;
    else
      words[entry] = own.reduce(
        (flips, byte, at) => flips | ((byte ^ bytes[at]) << (8 * at)),
        layout.FLIPS |
          (dependsOnCase(decode(own), true, foldTable.folding) ? layout.DEPENDS_ON_CASE : 0),
      );
  }

  /** Stores the spelling of the segment that `respell` has stopped at, unless it cannot. */
  private spell(slot: number, foldTable: FoldTable): boolean {
    const { bytes, words, layout } = this.kernels;
    const { UNSPELT, UNSPELT_BYTES, SPELLING_UNITS } = layout;
    const spelling = this.free;
    const length = words[UNSPELT_BYTES >> 2];
    const isRun = bytes[UNSPELT] === layout.RUN;
    const segment = isRun ? encode(" ".repeat(length)) : bytes.subarray(UNSPELT, UNSPELT + length);
    const source = decode(segment);
    if (OPEN_EMOJI.test(source)) return false;
    const folded = foldTable.fold(segment);
    const { gaps, ids } = folded.irregular;
    const text = spelling + SPELLING_UNITS + 4 * ids.length;
    const end = text + 4 * Math.ceil(folded.bytes.length / 4);
    if (end > layout.HEAP) return false;
    bytes.copyWithin(spelling, UNSPELT, UNSPELT_BYTES);
    const { units, folding } = foldTable;
    const isLost = isRun || decode(unfold(folded, units)) !== source;
    const inIrregular = [...ids].reduce((sum, id) => sum + units.byId[id].source.length, 0);
    const hasRegular = inIrregular < source.length;
    const bits = [isLost, isRun || dependsOnCase(source, hasRegular, folding)].map(Number);
    bytes.set([folded.bytes.length, ids.length, ...bits], spelling + layout.SPELLING_COUNTS);
    for (let index = 0, offset = 0; index < ids.length; index++) {
      words[((spelling + SPELLING_UNITS) >> 2) + index] =
        (ids[index] << 8) | (offset += gaps[index]);
    }
    bytes.set(folded.bytes, text);
    words[slot >> 2] = spelling;
    this.free = end;
    return true;
  }
}
