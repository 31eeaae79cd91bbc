import { follow } from "../matchers/aho-corasick.ts?uncounted";
import type { Trie } from "../matchers/trie.js";
import { NO_PROBE } from "../matchers/uncounted.js";
import type { Kernels } from "./kernels.js";
import { MAX_WINDOWS, type SearchPath } from "./scanner.js";

/** Takes the offset just past a term, and the node that the trie is in there. */
export type TermReport = (end: number, node: number) => void;

/** One Aho-Corasick pass. It reports in order, and only nodes in which some term ends. */
export interface TrieScanner {
  runtime: SearchPath["runtime"];
  tableBytes: number;
  scan(text: Uint8Array, from: number, to: number, report: TermReport): void;
}

/** Past these, the table or the lanes' overlap costs more than it saves. */
const MAX_TABLE_BYTES = 96e6;
const MAX_TERM_BYTES = 2048;

/** Numbers the bytes that occur from 1. All others share 0. */
export function byteClasses(bytes: Uint8Array): { classOf: Int32Array; count: number } {
  const classOf = new Int32Array(256);
  let count = 1;
  for (const byte of bytes) classOf[byte] ||= count++;
  return { classOf, count };
}

/** Goes on from `node`, and returns the node at `to`. */
export function walkTrie(
  trie: Trie,
  node: number,
  text: Uint8Array,
  from: number,
  to: number,
  report: TermReport,
): number {
  for (let offset = from; offset < to; offset++) {
    node = follow(trie, node, text, offset, NO_PROBE);
    if (trie.output[node] !== 0) report(offset + 1, node);
  }
  return node;
}

/** Lays out every transition, failure links already followed. Shallow states come first. */
function writeTable(
  words: Int32Array,
  root: number,
  trie: Trie,
  classOf: Int32Array,
  width: number,
) {
  const rowOf = new Int32Array(trie.size);
  trie.breadthFirst.forEach((node, rank) => (rowOf[node] = root / 4 + rank * width));
  words.fill(root, rowOf[0], rowOf[0] + width);
  for (const node of trie.breadthFirst) {
    const inherited = rowOf[trie.failure[node]];
    words.copyWithin(rowOf[node], inherited, inherited + width);
    for (let child = trie.firstChild[node]; child !== 0; child = trie.nextSibling[child]) {
      words[rowOf[node] + classOf[trie.label[child]]] =
        4 * rowOf[child] + Number(trie.output[child] !== 0);
    }
  }
}

export function trieScanner(trie: Trie, longest: number, kernels: Kernels | null): TrieScanner {
  const { classOf, count: width } = byteClasses(trie.label.subarray(1, trie.size));
  const rowBytes = 4 * width;
  const tableBytes = trie.size * rowBytes;
  if (!kernels || tableBytes > MAX_TABLE_BYTES || longest > MAX_TERM_BYTES) {
    return {
      runtime: "TypeScript",
      tableBytes: trie.byteLength,
      scan: (text, from, to, report) => void walkTrie(trie, 0, text, from, to, report),
    };
  }
  const root = kernels.reserveTable(tableBytes);
  writeTable(kernels.words, root, trie, classOf, width);
  const columns = classOf.map((index) => 4 * index);
  const found = kernels.layout.FOUND >> 2;
  const warmUp = longest - 1;
  return {
    runtime: "WebAssembly",
    tableBytes,
    scan(text, from, to, report) {
      const { words } = kernels;
      words.set(columns, kernels.layout.TABLE >> 2);
      const length = Math.min(kernels.layout.AUTOMATON_SPAN + warmUp, to - from);
      kernels.owner = null;
      for (let reported = from; reported < to;) {
        // The last call overlaps the one before, rather than be short and slow.
        const start = Math.max(Math.min(reported - warmUp, to - length), from);
        const count = kernels.run.automaton(
          kernels.addressOf(text, start, length),
          length,
          root,
          warmUp,
        );
        for (let index = 0; index < count; index++) {
          const offset = words[found + index];
          const rank = (words[found + MAX_WINDOWS / 2 + offset] - root) / rowBytes;
          if (start + offset >= reported) report(start + offset + 1, trie.breadthFirst[rank]);
        }
        reported = start + length;
      }
    },
  };
}
