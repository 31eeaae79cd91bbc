import { encode, foldingOf, type Folding, type Query } from "../protocol/index.js";
import { canCutBetween, isContinuer, isFlagHalf, isPictograph, JOINER } from "./characters.js";
import { foldsWithPrevious, isWhiteSpace, UNIFIED_HAN } from "./folding.js";
import { withRoom } from "./room.js";
import { UnitMapBuilder, type UnitMap } from "./unit-map.js";
import { UnitTable, type Unit } from "./units.js";
import { codePointAt, leadOffset, LINE_FEED, sequenceLength } from "./wtf8.js";

export interface FoldedText {
  /** Valid until the next call of `fold`. */
  bytes: Uint8Array;
  irregular: UnitMap;
}

export interface BulkFolded extends FoldedText {
  /** Only irregular units have changed, so `unfold` gives the source back. */
  isReversible: boolean;
  /** Unless this is set, it folds to the same bytes and units whether case is matched or not. */
  dependsOnCase: boolean;
}

/** Lowers ASCII's capitals. The result is valid until the next call of this or of `fold`. */
export type LowerCase = (text: Uint8Array) => Uint8Array;

/** A faster way to fold. It may leave ASCII's capitals as they are, so that most text does not change at all. */
export interface BulkFolding {
  fold(source: Uint8Array, foldTable: FoldTable): BulkFolded;
  readonly lowerCase: LowerCase;
}

/** Unicode's bound on the marks of stream-safe text. A longer run is folded in parts. */
const MAX_SEGMENT = 32;

// An entry of the table is 0 until its code point is met. For a regular code point below U+10000
// it then holds the folded bytes with their count above them; for any other, a negative number.
const CONTINUER = -1;
/** White space, under a `spacing` that is not exact. */
const BLANK = -2;
const FIRST_UNIT_ID = -3;

const HIGH_BITS = 0x80808080 | 0;

let output = new Uint8Array(0);
let outputWords = new DataView(output.buffer);
const irregular = new UnitMapBuilder();
const segment = new Int32Array(MAX_SEGMENT + 1);

function reserve(size: number): void {
  if (size <= output.length) return;
  output = withRoom(output, size, Uint8Array);
  outputWords = new DataView(output.buffer);
}

/** Sets bit 5 in each of four ASCII bytes that is a capital letter. */
function lowerFour(word: number): number {
  return word | ((((word + 0x3f3f3f3f) & ~(word + 0x25252525)) >> 2) & 0x20202020);
}

/** Folds UTF-8 by table. */
export class FoldTable {
  private static readonly made = new Map<string, FoldTable>();
  readonly units: UnitTable;
  private readonly table = new Int32Array(0x10000);
  private readonly astralTable = new Map<number, number>();
  private read = 0;
  private written = 0;
  /** What has been read up to here takes no more marks. */
  private settled = 0;

  static for(settings: Folding | Query): FoldTable {
    const folding = "search" in settings ? foldingOf(settings) : settings;
    const key = JSON.stringify(folding);
    const foldTable = this.made.get(key) ?? new FoldTable(folding);
    this.made.set(key, foldTable);
    return foldTable;
  }

  private constructor(readonly folding: Folding) {
    this.units = new UnitTable(folding);
  }

  differsOnlyInCase({ folding }: FoldTable): boolean {
    const names = Object.keys({ ...folding, ...this.folding }) as (keyof Folding)[];
    return names.every((name) => name === "caseSensitive" || folding[name] === this.folding[name]);
  }

  /** Whether a text that is cut between these code points folds as it does whole. */
  canCut(before: number, after: number): boolean {
    if (!canCutBetween(before, after)) return false;
    return this.folding.spacing !== "any" || !this.mayBeInRun(after);
  }

  /** Whether runs of white space fold as one, and this code point can be inside of one. */
  mayBeInRun(code: number): boolean {
    return this.folding.spacing !== "exact" && (isWhiteSpace(code) || this.vanishes(code));
  }

  foldString(text: string): Uint8Array {
    return this.fold(encode(text)).bytes.slice();
  }

  /** Folds them as the lines of one text where it can: a buffer for each would cost far more. */
  foldStrings(texts: readonly string[]): Uint8Array[] {
    const keepsLines = this.folding.spacing === "exact";
    const isLine = (text: string) =>
      keepsLines && !text.includes("\n") && !isContinuer(text.codePointAt(0) ?? 0);
    const lines = this.foldString(`${texts.filter(isLine).join("\n")}\n`);
    let next = 0;
    return texts.map((text) => {
      if (!isLine(text)) return this.foldString(text);
      const start = next;
      while (lines[next++] !== LINE_FEED);
      return lines.subarray(start, next - 1);
    });
  }

  fold(source: Uint8Array): FoldedText {
    const words = new DataView(source.buffer, source.byteOffset, source.length);
    irregular.clear();
    this.read = this.written = this.settled = 0;
    while (this.read < source.length) {
      // A regular code point grows by at most half.
      reserve(this.written + 2 * (source.length - this.read) + 4);
      this.foldRegular(source, words);
      if (this.read < source.length) this.foldOther(source);
    }
    return { bytes: output.subarray(0, this.written), irregular: irregular.build() };
  }

  /** The hot loop: it goes on for as long as the table alone has the answer. */
  private foldRegular(source: Uint8Array, words: DataView): void {
    const { table } = this;
    const lower = !this.folding.caseSensitive;
    const least = this.folding.spacing === "exact" ? 0 : 0x21212121;
    const into = outputWords;
    const end = source.length - 3;
    let { read, written } = this;
    while (read < end) {
      const word = words.getInt32(read, true);
      // The subtraction borrows from a byte's high bit if the byte is below `least`.
      if (((word | (word - least)) & HIGH_BITS) === 0) {
        into.setInt32(written, lower ? lowerFour(word) : word, true);
        read += 4;
        written += 4;
        continue;
      }
      let code = word & 0xff;
      let size = 1;
      if (code >= 0xf0) break;
      if (code >= 0xe0) {
        code = ((code & 15) << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 63);
        size = 3;
      } else if (code >= 0x80) {
        code = ((code & 31) << 6) | ((word >> 8) & 63);
        size = 2;
      }
      const entry = table[code];
      if (entry <= 0) break;
      into.setInt32(written, entry, true);
      read += size;
      written += entry >> 24;
    }
    this.read = read;
    this.written = written;
  }

  /** Folds one code point or, at a continuer, the whole segment that it is in. */
  private foldOther(source: Uint8Array): void {
    const entry = this.entryAt(source, this.read);
    if (entry === CONTINUER) return this.foldSegment(source);
    if (entry === BLANK) return this.foldRun(source);
    this.read += sequenceLength(source[this.read]);
    if (entry < 0) return this.write(this.units.byId[FIRST_UNIT_ID - entry]);
    outputWords.setInt32(this.written, entry, true);
    this.written += entry >> 24;
  }

  private foldSegment(source: Uint8Array): void {
    if (this.read > this.settled) this.takeBack(source);
    let length = 0;
    let halves = 0;
    let goesOn: boolean;
    do {
      const code = (segment[length++] = codePointAt(source, this.read));
      this.read += sequenceLength(source[this.read]);
      if (this.read === source.length) break;
      const next = codePointAt(source, this.read);
      halves = isFlagHalf(code) ? halves + 1 : 0;
      const inFlag = halves % 2 === 1 && isFlagHalf(next);
      const continues =
        this.entryAt(source, this.read) === CONTINUER || (code === JOINER && isPictograph(next));
      goesOn = inFlag || (continues && length < MAX_SEGMENT);
    } while (goesOn);
    for (const unit of this.units.ofSegment(segment, length)) this.write(unit);
    this.settled = this.read;
  }

  /** A segment's first code point has been written already, as if it stood alone. */
  private takeBack(source: Uint8Array): void {
    this.read = leadOffset(source, this.read - 1);
    const entry = this.entryAt(source, this.read);
    const unit = entry < 0 ? this.units.byId[FIRST_UNIT_ID - entry] : null;
    this.written -= unit ? unit.bytes.length : entry >> 24;
    if (unit && !unit.regular) irregular.removeLast();
  }

  /** Folds a run of white space as one unit, with whatever vanishes inside it. */
  private foldRun(source: Uint8Array): void {
    let runLength = 0;
    for (let offset = this.read, length = 0; offset < source.length;) {
      const entry = this.entryAt(source, offset);
      if (entry > 0 || (entry !== BLANK && !this.vanishes(codePointAt(source, offset)))) break;
      offset += sequenceLength(source[offset]);
      // None of these is above U+FFFF.
      length++;
      if (entry !== BLANK) continue;
      this.read = this.settled = offset;
      runLength = length;
    }
    this.write(this.units.ofRun(runLength));
  }

  private vanishes(code: number): boolean {
    return this.units.of(String.fromCodePoint(code)).bytes.length === 0;
  }

  private write({ id, bytes, regular }: Unit): void {
    if (!regular) irregular.add(this.written, id);
    reserve(this.written + bytes.length);
    for (let index = 0; index < bytes.length; index++) output[this.written++] = bytes[index];
  }

  private entryAt(source: Uint8Array, offset: number): number {
    const code = codePointAt(source, offset);
    if (code < 0x10000) return (this.table[code] ||= this.entryFor(code));
    let entry = this.astralTable.get(code);
    if (!entry) this.astralTable.set(code, (entry = this.entryFor(code)));
    return entry;
  }

  private entryFor(code: number): number {
    // A text has thousands of these, and Unicode need not be asked about each.
    if (code >= UNIFIED_HAN.first && code <= UNIFIED_HAN.last)
      return (3 << 24) | 0x8080e0 | (code >> 12) | ((code & 0xfc0) << 2) | ((code & 63) << 16);
    if (foldsWithPrevious(code)) return CONTINUER;
    if (this.folding.spacing !== "exact" && isWhiteSpace(code)) return BLANK;
    const { id, bytes, regular } = this.units.of(String.fromCodePoint(code));
    if (!regular || bytes.length > 3) return FIRST_UNIT_ID - id;
    return bytes.reduce((entry, byte, index) => entry | (byte << (8 * index)), bytes.length << 24);
  }
}
