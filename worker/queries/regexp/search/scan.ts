// The search of one piece, under the rules for whole words and for `within`.
import type { Mirror } from "../../../mirror/mirror.js";
import { Scope, Spans, type Query, type Steps } from "../../../protocol/index.js";
import { ByteKind, EDGE_CONTEXT, WordCharacters } from "../../../text/word-edges.js";
import type { Automata } from "../automaton/automata.js";
import type { State } from "../automaton/states.js";
import type { Edges } from "./edges.js";
import { isExact, type Cursor, type Loops, type Starts, type PieceText } from "./loops.js";
import type { Piece, Pieces } from "./pieces.js";

/** So few matches take less room than a fiftieth of their text. */
const FEW_MATCHES = 100;
/** Reading a piece this many times over is too slow to do again whenever its matches are wanted. */
const COSTLY = 8;
const STEP = 256;
/** It is never added to. */
const NO_SPANS = new Spans();

/** How the search stands at a piece's start. */
export interface Entry {
  /** A match from before has taken this much. */
  position: number;
  /** And ends there, so that an empty one there does not count. */
  followsMatch: boolean;
  /** Whole word has refused a match, and the search goes on where that word ends. */
  inWord: boolean;
}

export const FIRST_ENTRY: Entry = { position: 0, followsMatch: false, inWord: false };

/** The matches that start in a piece, and all that they depend on outside it. */
export interface Scan {
  count: number;
  /** Counted from the piece's start. Null if they are to be found again when they are wanted. */
  spans: Spans | null;
  exit: Entry;
  entry: Entry;
  text: PieceText;
  starts: Starts;
  /** The tries that ran past its end, and where their matches ended. */
  tries: Map<State, number>;
  /** With whole word: the pieces around it in which an edge may have been looked for. */
  neighbours: { before: number; pieces: Piece[] } | null;
}

interface RuledCursor extends Cursor {
  inWord: boolean;
  /** The last place at which a word's edge may have been looked for. */
  furthest: number;
}

export class Scanner {
  private readonly words: WordCharacters | null;
  readonly scope: Scope;
  private readonly hasRules: boolean;

  constructor(
    private readonly mirror: Mirror,
    private readonly automata: Automata,
    private readonly pieces: Pieces,
    private readonly edges: Edges,
    private readonly loops: () => Loops,
    { wholeWord, wordChars, within }: Query,
  ) {
    this.words = wholeWord ? WordCharacters.with(wordChars) : null;
    this.scope = new Scope(within);
    this.hasRules = wholeWord || within !== null;
  }

  /** Null if `goesOn` says no first. With `keep`, the scan has its spans however many they are. */
  *scan(
    index: number,
    entry: Entry,
    starts: Starts,
    keep: boolean,
    goesOn = () => true,
  ): Steps<Scan | null> {
    const { pieces, edges, words, scope, hasRules } = this;
    const { main, cache } = this.automata;
    const loops = this.loops();
    const text = yield* edges.textFor(main, index);
    const [base, { length }] = [pieces.starts[index], text];
    const cursor: RuledCursor = {
      inWord: entry.inWord,
      furthest: length,
      position: entry.position,
      lastEnd: entry.followsMatch ? entry.position : -1,
      open: null,
      known: null,
    };
    const tries = new Map<State, number>();
    const work = () => loops.read + cache.work;
    const workBefore = work();
    let spans: Spans | null = NO_SPANS;
    let count = 0;
    let isLoaded = false;
    for (let calls = 1, workAtPause = work(); cursor.position < length; calls++) {
      if (!isLoaded) yield* loops.load(text);
      isLoaded = true;
      for (; cursor.inWord && cursor.position < length; cursor.position += Number(cursor.inWord))
        cursor.inWord = !this.isEdge(index, cursor.position);
      const rangeStart = scope.firstReaching(base + cursor.position)?.from ?? Infinity;
      cursor.position = Math.max(cursor.position, Math.min(rangeStart - base, length));
      if (cursor.position >= length) break;
      const { lastEnd, position } = cursor;
      // The rules must see an empty match that the loops would drop.
      if (hasRules) cursor.lastEnd = -1;
      let found = yield* loops.pick(starts, cursor, hasRules ? 1 : Infinity);
      if (hasRules) found = this.applyRules(index, found, cursor, lastEnd, position);
      count += found.length;
      if (!keep && count > FEW_MATCHES) spans = null;
      if (spans && found.length > 0) {
        if (spans === NO_SPANS) spans = new Spans();
        spans.append(found, 0, found.length);
      }
      if (cursor.open) {
        const end = yield* edges.endOfTry(index + 1, cursor.open);
        tries.set(cursor.open, end);
        cursor.known = { state: cursor.open, end };
        isLoaded = false;
      }
      if (!goesOn()) return null;
      if (calls % STEP > 0 && work() - workAtPause < 2 * length) continue;
      keep ||= work() - workBefore > COSTLY * length + 100_000;
      if (keep && !spans) return yield* this.scan(index, entry, starts, true, goesOn);
      yield;
      [workAtPause, isLoaded] = [work(), false];
    }
    const first = pieces.indexAt(base - EDGE_CONTEXT);
    const around =
      words && pieces.all.slice(first, pieces.indexAt(base + cursor.furthest + EDGE_CONTEXT) + 1);
    return {
      count,
      spans,
      exit: {
        position: cursor.position - length,
        followsMatch: cursor.lastEnd === cursor.position,
        inWord: cursor.inWord,
      },
      entry,
      text,
      starts,
      tries,
      neighbours: around && { before: index - first, pieces: around },
    };
  }

  /** Whether a scan of this piece in an earlier version of the document still holds. */
  *holds(scan: Scan, index: number, entry: Entry): Steps<boolean> {
    const { pieces, edges } = this;
    const { main } = this.automata;
    const { neighbours, starts, entry: old } = scan;
    if (
      old.position !== entry.position ||
      old.followsMatch !== entry.followsMatch ||
      old.inWord !== entry.inWord
    )
      return false;
    if (scan.text !== (yield* edges.textFor(main, index))) return false;
    if (neighbours) {
      const first = pieces.indexAt(pieces.starts[index] - EDGE_CONTEXT);
      if (
        index - first !== neighbours.before ||
        neighbours.pieces.some((piece, at) => pieces.all[first + at] !== piece)
      )
        return false;
    }
    if (isExact(starts) && starts.key !== (yield* edges.passEntry(main, index)).key) return false;
    for (const [state, end] of scan.tries)
      if (end !== (yield* edges.endOfTry(index + 1, state))) return false;
    return true;
  }

  /** The match that was found from `position` on, unless the rules refuse it. Either way the cursor moves on. */
  private applyRules(
    index: number,
    found: Spans,
    cursor: RuledCursor,
    lastEnd: number,
    position: number,
  ): Spans {
    const { scope, mirror } = this;
    cursor.lastEnd = lastEnd;
    if (found.length === 0) return found;
    const [base, from, to] = [this.pieces.starts[index], found.from(0), found.to(0)];
    cursor.furthest = Math.max(cursor.furthest, to);
    if (!scope.holdsMatch(base + from, base + to, mirror)) {
      // Trying again from each next character would be quadratic for a greedy pattern.
      cursor.position = Math.min(
        Math.max(scope.nextStart(base + from) - base, position + 1),
        mirror.length + 1,
      );
    } else if (
      from === to ? from !== lastEnd : this.isEdge(index, from) && this.isEdge(index, to)
    ) {
      cursor.lastEnd = to;
      return found;
    } else {
      cursor.position = from + 1;
      cursor.inWord = true;
    }
    return NO_SPANS;
  }

  /** The piece must be the one at hand. The middle of a pair is no edge. */
  private isEdge(index: number, offset: number): boolean {
    const { pieces, words, mirror } = this;
    if (!words) return true;
    const loops = this.loops();
    if (offset < pieces.all[index].length) {
      const [before, after] = [loops.codeAt(offset - 1), loops.codeAt(offset)];
      if ((before | after) < 0x80)
        return !(words.byByte[before] & words.byByte[after] & ByteKind.Word);
      if (this.automata.alphabet.classOf[after].isFiller) return false;
    }
    const position = pieces.starts[index] + offset;
    const from = Math.max(position - EDGE_CONTEXT, 0);
    return words.isEdge(mirror.slice(from, position + EDGE_CONTEXT), position - from);
  }
}
