import { encode, type Folding } from "../protocol/index.js";
import { foldUnit, splitSegment } from "./folding.js";
import { withIds, type UnitMap } from "./unit-map.js";
import { codePointsOf } from "./wtf8.js";

/** The smallest piece of text that folds on its own. A match covers whole units. */
export interface Unit {
  id: number;
  source: string;
  /** The source in UTF-8, once it has been needed. */
  sourceBytes?: Uint8Array;
  bytes: Uint8Array;
  /** One code point that folds to one of its own length and kind, and so needs no map entry. */
  regular: boolean;
  /** How many UTF-16 code units longer the source is than its folded form. */
  surplus: number;
}

/** A node in a trie of code points: the segment that leads here, once it has been seen whole. */
interface SegmentNode {
  units?: Unit[];
  next?: Map<number, SegmentNode>;
}

const LETTER = /^\p{L}$/u;
/** English has such a letter now and then. With those that folding changes in its map, it can still be unfolded. */
const LATIN_OR_GREEK = /[\u00c0-\u03ff]/;

/** The units met so far under one folding. */
export class UnitTable {
  readonly byId: Unit[] = [];
  /** The most bytes that any of them folds to. */
  longest = 4;
  /** The folded code points at which a match could start, or end, in the middle of a unit. */
  readonly startsInside = new Set<number>();
  readonly endsInside = new Set<number>();
  private readonly bySource = new Map<string, Unit>();
  private readonly runs: Unit[] = [];
  private readonly segments: SegmentNode = {};

  constructor(readonly folding: Folding) {}

  /** The units of the segment that the first `length` code points make up. */
  ofSegment(codes: Int32Array, length: number): Unit[] {
    let node = this.segments;
    for (let index = 0; index < length; index++) {
      const next = (node.next ??= new Map<number, SegmentNode>());
      let child = next.get(codes[index]);
      if (!child) next.set(codes[index], (child = {}));
      node = child;
    }
    return (node.units ??= splitSegment(
      String.fromCodePoint(...codes.subarray(0, length)),
      this.folding,
    ).map((source) => this.of(source)));
  }

  /** A run of white space, under a `spacing` that is not exact. Only its length matters. */
  ofRun(length: number): Unit {
    return (this.runs[length] ??= this.register(
      " ",
      this.folding.spacing === "any" ? " " : "",
      length,
    ));
  }

  of(source: string): Unit {
    const unit = this.bySource.get(source) ?? this.register(source, foldUnit(source, this.folding));
    this.bySource.set(source, unit);
    return unit;
  }

  /** Another table's map, for text that folds the same here. */
  adopt(map: UnitMap, { byId }: UnitTable): UnitMap {
    const ids: number[] = [];
    return withIds(map, (id) => (ids[id] ??= this.of(byId[id].source).id));
  }

  private register(source: string, folded: string, length = source.length): Unit {
    const bytes = encode(folded);
    const codes = codePointsOf(bytes);
    const regular =
      codes.length === 1 &&
      [...source].length === 1 &&
      folded.length === length &&
      (folded === source ||
        (LETTER.test(source) && LETTER.test(folded) && !LATIN_OR_GREEK.test(source)));
    const surplus = length - folded.length;
    const unit = { id: this.byId.length, source, bytes, regular, surplus };
    this.byId.push(unit);
    this.longest = Math.max(this.longest, bytes.length);
    for (const code of codes.slice(1)) this.startsInside.add(code);
    for (const code of codes.slice(0, -1)) this.endsInside.add(code);
    return unit;
  }
}
