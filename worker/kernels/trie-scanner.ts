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
const MIN_GRAM = 4;
const FEW_TERMS = 50;
/** How much of each term the sampling uses. Four strides and a gram must fit in the overread. */
const MAX_SAMPLED = 16;
/** With more candidates than this, reading every byte in lanes is faster, for the next `REST` calls. */
const BYTES_PER_CANDIDATE = 80;
const REST = 16;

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

/** Lays out each state's depth and transitions, failure links already followed, shallow ones first. */
function writeTable(
  words: Int32Array,
  root: number,
  trie: Trie,
  classOf: Int32Array,
  width: number,
) {
  const rowOf = new Int32Array(trie.size);
  trie.breadthFirst.forEach((node, rank) => (rowOf[node] = root / 4 + rank * (width + 1)));
  words.fill(root, rowOf[0], rowOf[0] + width);
  words[rowOf[0] - 1] = 0;
  for (const node of trie.breadthFirst) {
    const inherited = rowOf[trie.failure[node]];
    words.copyWithin(rowOf[node], inherited, inherited + width);
    for (let child = trie.firstChild[node]; child !== 0; child = trie.nextSibling[child]) {
      words[rowOf[node] + classOf[trie.label[child]]] =
        4 * rowOf[child] + Number(trie.output[child] !== 0);
      words[rowOf[child] - 1] = words[rowOf[node] - 1] + 1;
    }
  }
}

/** Fills the filter of the terms' first grams. Null if some term is too short for one to pay. */
function writeFilter(kernels: Kernels, filter: number, terms: Uint8Array[]) {
  const shortest = terms.reduce(
    (least, { length }) => Math.min(least, length || least),
    MAX_SAMPLED,
  );
  if (shortest < MIN_GRAM) return null;
  // More terms need a longer gram to stay rare, and what is left of the term goes to the stride.
  const gramBytes = Math.min(
    shortest,
    terms.length > FEW_TERMS ? MIN_GRAM + 1 + Number(shortest > 8) : MIN_GRAM,
  );
  const stride = shortest - gramBytes + 1;
  kernels.bytes.fill(0, filter, filter + kernels.layout.FILTER_BYTES);
  kernels.owner = null;
  for (const term of terms.filter(({ length }) => length > 0)) {
    kernels.bytes.set(term.subarray(0, shortest), kernels.layout.PATTERN);
    kernels.run.addGrams(filter, gramBytes, stride);
  }
  return { gramBytes, stride };
}

/** `trie` holds `terms`, of which the longest has `longest` bytes. */
export function trieScanner(
  trie: Trie,
  terms: Uint8Array[],
  longest: number,
  kernels: Kernels | null,
): TrieScanner {
  const { classOf, count: width } = byteClasses(trie.label.subarray(1, trie.size));
  const rowBytes = 4 * (width + 1);
  const tableBytes = trie.size * rowBytes;
  if (!kernels || tableBytes > MAX_TABLE_BYTES || longest > MAX_TERM_BYTES) {
    return {
      runtime: "TypeScript",
      tableBytes: trie.byteLength,
      scan: (text, from, to, report) => void walkTrie(trie, 0, text, from, to, report),
    };
  }
  const { layout, run } = kernels;
  const filter = kernels.reserveTable(layout.FILTER_BYTES + tableBytes);
  const root = filter + layout.FILTER_BYTES + 4;
  writeTable(kernels.words, root, trie, classOf, width);
  const grams = writeFilter(kernels, filter, terms);
  const columns = classOf.map((index) => 4 * index);
  const found = layout.FOUND >> 2;
  const warmUp = longest - 1;
  let restingFor = 0;
  return {
    runtime: "WebAssembly",
    tableBytes,
    scan(text, from, to, report) {
      const { words } = kernels;
      words.set(columns, layout.TABLE >> 2);
      kernels.owner = null;
      const length = Math.min(layout.AUTOMATON_SPAN + warmUp, to - from);
      for (let reported = from; reported < to;) {
        // The last call overlaps the one before, rather than be short and slow.
        const start = Math.max(Math.min(reported - warmUp, to - length), from);
        const address = kernels.addressOf(text, start, length);
        const samples = grams && restingFor-- <= 0;
        const count = samples
          ? run.sampledAutomaton(address, length, root, filter, grams.gramBytes, grams.stride)
          : run.automaton(address, length, root, warmUp);
        if (samples && words[layout.MISSES >> 2] > layout.AUTOMATON_SPAN / BYTES_PER_CANDIDATE)
          restingFor = REST;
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
