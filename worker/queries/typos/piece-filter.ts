// S. Wu and U. Manber, "Fast text searching allowing errors", 1992: k errors cannot touch all of
// k + 1 pieces, so a near match has one of them exactly.
import { MAX_WINDOWS, type Scanner } from "../../kernels/scanner.js";
import { QueryError } from "../../protocol/index.js";
import { isContinuation } from "../../text/wtf8.js";

/** A few seconds. A block is checked in one go, and a worker that is silent for longer is ended. */
const STEPS_PER_BLOCK = 5e8;

/** The work that one block may still take, in steps of the edit distance. It is paid in advance. */
export class Budget {
  private left = STEPS_PER_BLOCK;

  spend(steps: number): void {
    if ((this.left -= steps) >= 0) return;
    throw new QueryError("The query is too long to check for typos in text that is so like it.");
  }
}

interface Piece {
  offset: number;
  length: number;
  scanner: Scanner;
}

/** What a filter needs to know of the document. */
export interface PieceSource {
  scannerFor(piece: Uint8Array): Scanner;
  /** A few parts of the folded text, of up to MAX_WINDOWS bytes each. */
  samples: Uint8Array[];
  /** The text has ASCII capitals that are to match small letters. */
  ignoresCase: boolean;
}

/** Checking the text around one piece takes as long as scanning about this many bytes. */
const BYTES_PER_CHECK = 5000;
/** The moves that are tried for a cut, in letters. */
const MOVES = [-1, 1, -2, 2];
/** With more pieces, trying the moves would take longer than it saves. */
const MAX_TUNED_PIECES = 4;
/** What it costs to keep and sort one. */
const STEPS_PER_ANCHOR = 30;

function occurrences(piece: Uint8Array, source: PieceSource): number {
  const scanner = source.scannerFor(piece);
  return source.samples.reduce((sum, sample) => {
    const windows = sample.length - piece.length + 1;
    return windows > 0 ? sum + scanner.scan(sample, 0, windows, false) : sum;
  }, 0);
}

/**
 * The offsets between pieces, with both ends. They are evenly spaced unless that makes a piece
 * common: `the best in the` is better cut before `t in the` than before ` in the`.
 */
function chooseCuts(pattern: Uint8Array, count: number, source: PieceSource): number[] {
  const edges = [...pattern.keys(), pattern.length].filter(
    (offset) => !isContinuation(pattern[offset]),
  );
  const cuts = Array.from({ length: count + 1 }, (_, cut) =>
    Math.round((cut * (edges.length - 1)) / count),
  );
  const tolerable = source.samples.reduce((sum, { length }) => sum + length, 0) / BYTES_PER_CHECK;
  const between = (from: number, to: number) =>
    occurrences(pattern.subarray(edges[from], edges[to]), source);
  for (let cut = 1; cut < count && count <= MAX_TUNED_PIECES; cut++) {
    const [before, even, after] = cuts.slice(cut - 1);
    let fewest = between(before, even) + between(even, after);
    if (fewest <= tolerable) continue;
    for (const moved of MOVES.map((move) => even + move)) {
      if (moved <= before || moved >= after) continue;
      const found = between(before, moved) + between(moved, after);
      if (found < fewest) [fewest, cuts[cut]] = [found, moved];
    }
  }
  return cuts.map((cut) => edges[cut]);
}

/** Finds where a near match may be, at the speed of exact search. */
export class PieceFilter {
  readonly pieces: Piece[];

  constructor(pattern: Uint8Array, count: number, source: PieceSource) {
    const cuts = chooseCuts(pattern, count, source);
    this.pieces = Array.from({ length: count }, (_, piece) => {
      const bytes = pattern.slice(cuts[piece], cuts[piece + 1]);
      return { offset: cuts[piece], length: bytes.length, scanner: source.scannerFor(bytes) };
    });
  }

  /** In order, where the pattern would start for each occurrence of each piece in `from..to`. */
  anchors(text: Uint8Array, from: number, to: number, budget: Budget): Int32Array {
    const anchors: number[] = [];
    for (const { offset, length, scanner } of this.pieces) {
      for (let start = from, end = to - length + 1; start < end; start += MAX_WINDOWS) {
        const count = scanner.scan(text, start, Math.min(end - start, MAX_WINDOWS), true);
        budget.spend(STEPS_PER_ANCHOR * count);
        const hits = scanner.hits();
        for (let index = 0; index < count; index++) anchors.push(start + hits[index] - offset);
      }
    }
    return new Int32Array(anchors).sort();
  }
}
