import { walkTrie } from "../../kernels/terms/scanner.js";
import { Trie } from "../../matchers/trie.js";
import { Mirror } from "../../mirror/mirror.js";
import {
  Scope,
  Spans,
  type Figure,
  type Query,
  type SearchPath,
  type Steps,
} from "../../protocol/index.js";
import type { Stretch } from "../../text/stretch.js";
import { StoredList } from "../lists/match-list.js";
import { SuffixAutomaton } from "./suffix-automaton.js";

/** A piece of the pattern, and its first occurrence in the text. */
export interface Piece {
  patternFrom: number;
  from: number;
  to: number;
}

/** Bytes of one block. `fresh` says that they do not follow on from the run before. */
interface Run {
  block: number;
  bytes: Uint8Array;
  from: number;
  to: number;
  fresh: boolean;
}

/** The pieces of the query that the document has, in two passes however long the query is. */
export class FragmentList extends StoredList {
  readonly path: SearchPath = {
    name: "Suffix automaton",
    runtime: "TypeScript",
    reasons: [
      ["One pass finds which pieces of the query occur, and a second where each first does."],
    ],
  };
  /** In the order of the query. */
  pieces: Piece[] = [];
  /** How many of the query's UTF-16 code units they cover. */
  covered = 0;
  private states = 0;

  constructor(
    private readonly mirror: Mirror,
    private readonly query: Query,
  ) {
    super();
  }

  get coverage(): number {
    return this.covered / this.query.search.length;
  }

  figures(): Figure[] {
    return [
      ["States", this.states],
      ["Pieces", this.pieces.length],
      ["Characters covered", this.covered],
    ];
  }

  spliced(): void {
    this.spans = null;
  }

  protected *findAll(): Steps<Spans> {
    // As a text of its own, the pattern gets a map back to its characters.
    const own = new Mirror(this.mirror.foldTable, { blockLength: Infinity });
    own.splice(0, 0, this.query.search);
    const pattern = own.stretch(0, 0);
    const automaton = new SuffixAutomaton(pattern.bytes);
    this.states = automaton.size;
    for (const { bytes, from, to, fresh } of this.runs(0)) {
      if (fresh) automaton.restart();
      automaton.read(bytes, from, to);
      yield;
    }
    const cuts = cutPieces(pattern, automaton.longestEndingAt(), this.query.minFragment);
    const places = yield* this.locate(
      cuts.map(([start, end]) => pattern.bytes.subarray(start, end)),
    );
    this.covered = cuts.reduce(
      (sum, [start, end]) => sum - pattern.position(start) + pattern.position(end),
      0,
    );
    this.pieces = places.map(({ from, to }, index) => ({
      patternFrom: pattern.position(cuts[index][0]),
      from,
      to,
    }));
    const spans = new Spans();
    places.sort((a, b) => a.from - b.from || a.to - b.to);
    places.forEach(({ from, to, precise }, index) => {
      if (places[index - 1]?.from !== from || places[index - 1].to !== to)
        spans.push(from, to, precise);
    });
    return spans;
  }

  /** The first occurrence of each piece. They all occur. */
  private *locate(pieces: Uint8Array[]) {
    const trie = new Trie(pieces);
    const wanted = pieces.map((piece) => piece.reduce((node, byte) => trie.child(node, byte), 0));
    const ends = new Map<number, { block: number; end: number }>();
    const distinct = new Set(wanted).size;
    let state = 0;
    for (const { block, bytes, from, to, fresh } of this.runs(0.5)) {
      if (ends.size === distinct) break;
      state = walkTrie(trie, fresh ? 0 : state, bytes, from, to, (end, reached) => {
        for (let node = trie.output[reached]; node !== 0 && !ends.has(node);) {
          ends.set(node, { block, end });
          node = trie.output[trie.failure[node]];
        }
      });
      yield;
    }
    return wanted.map((node, index) => {
      let { block, end } = ends.get(node) ?? { block: 0, end: 0 };
      const { length } = pieces[index];
      while (end < length) end += this.mirror.blocks[--block].foldedBytes;
      const stretch = this.mirror.stretch(
        block,
        Math.max(end - this.mirror.blocks[block].foldedBytes, 0),
      );
      const [first, last] = [stretch.floor(end - length), stretch.ceiling(end)];
      return {
        from: stretch.position(first),
        to: stretch.endPosition(last),
        precise: last - first === length,
      };
    });
  }

  private *runs(progressFrom: number): Generator<Run> {
    const { mirror } = this;
    for (const range of new Scope(this.query.within).ranges) {
      const first = mirror.blockAt(range.from);
      for (
        let block = first;
        block < mirror.blocks.length && mirror.startOf(block) < range.to;
        block++
      ) {
        const stretch = mirror.lowerCaseStretch(block, 0);
        const from = range.from <= stretch.from ? 0 : stretch.offsetOf(range.from);
        let to = range.to >= stretch.to ? stretch.ownBytes : stretch.offsetOf(range.to);
        if (to > 0 && range.to < stretch.to && stretch.endPosition(to) > range.to)
          to = stretch.floor(to - 1);
        this.progress = progressFrom + block / mirror.blocks.length / 2;
        yield { block, bytes: stretch.bytes, from, to, fresh: block === first };
      }
    }
  }
}

/** Walks the pattern by characters, taking the longest piece at each if it is long enough. */
function cutPieces(pattern: Stretch, longestEndingAt: Int32Array, minLength: number) {
  const edges = [0];
  for (let edge = 0; edge < pattern.ownBytes;) edges.push((edge = pattern.nextEdge(edge)));
  const cuts: [start: number, end: number][] = [];
  for (let first = 0, last = 0; first < edges.length - 1;) {
    last = Math.max(last, first);
    while (edges[last + 1] - longestEndingAt[edges[last + 1]] <= edges[first]) last++;
    if (last - first >= minLength) cuts.push([edges[first], edges[last]]);
    first = last - first >= minLength ? last : first + 1;
  }
  return cuts;
}
