// S. Wu and U. Manber, "Fast text searching allowing errors", 1992: k errors cannot touch all of
// k + 1 pieces, so a near match has one of them exactly.
import { MAX_WINDOWS, type Scanner } from "../kernels/scanner.js";
import { isContinuation } from "../mirror/wtf8.js";

interface Piece {
  offset: number;
  length: number;
  scanner: Scanner;
}

/** Finds where a near match may be, at the speed of exact search. */
export class PieceFilter {
  readonly pieces: Piece[];

  constructor(pattern: Uint8Array, count: number, scannerFor: (piece: Uint8Array) => Scanner) {
    const edges = [...pattern.keys(), pattern.length].filter(
      (offset) => !isContinuation(pattern[offset]),
    );
    const edge = (piece: number) => edges[Math.round((piece * (edges.length - 1)) / count)];
    this.pieces = Array.from({ length: count }, (_, piece) => {
      const bytes = pattern.slice(edge(piece), edge(piece + 1));
      return { offset: edge(piece), length: bytes.length, scanner: scannerFor(bytes) };
    });
  }

  /** In order, where the pattern would start for each occurrence of each piece in `from..to`. */
  anchors(text: Uint8Array, from: number, to: number): Int32Array {
    const anchors: number[] = [];
    for (const { offset, length, scanner } of this.pieces) {
      for (let start = from, end = to - length + 1; start < end; start += MAX_WINDOWS) {
        const count = scanner.scan(text, start, Math.min(end - start, MAX_WINDOWS), true);
        const hits = scanner.hits();
        for (let index = 0; index < count; index++) anchors.push(start + hits[index] - offset);
      }
    }
    return new Int32Array(anchors).sort();
  }
}
