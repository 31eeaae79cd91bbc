import { NO_PROBE } from "../../matchers/counters.js";
import { follow } from "../../matchers/textbook/aho-corasick.ts?uncounted";
import type { Trie } from "../../matchers/trie.js";
import type { SearchPath } from "../../protocol/index.js";
import type { LowerCase } from "../../text/fold-table.js";
import type { Slot } from "../heap.js";
import type { Kernels } from "../kernels.js";
import { MAX_WINDOWS } from "../scanner.js";
import { TermFilter, writePrefixes, type Prefixes } from "./filter.js";
import { TermTable } from "./table.js";
import type { TermSet } from "./term-set.js";

/** Takes the offset just past a term, and the node that the trie is in there. */
export type TermReport = (end: number, node: number) => void;

/** Aho-Corasick in TypeScript. It goes on from `node`, and returns the node at `to`. */
export function walkTrie(
  trie: Trie,
  node: number,
  text: Uint8Array,
  from: number,
  to: number,
  report: TermReport,
): number {
  const { output } = trie.linked();
  for (let offset = from; offset < to; offset++) {
    node = follow(trie, node, text, offset, NO_PROBE);
    if (output[node] !== 0) report(offset + 1, node);
  }
  return node;
}

/** In order, each offset at which some term starts, counted from `from`; and the longest there. */
export interface TermHits {
  count: number;
  starts: Int32Array;
  terms: Int32Array;
}

export interface TermScanner {
  readonly runtime: SearchPath["runtime"];
  readonly tableBytes: number;
  /** Finds the terms that start in the `windows` offsets from `from` on, and end within the text. */
  scan(text: Uint8Array, from: number, windows: number): TermHits;
  /** Gives back its part of the kernels' memory. */
  release?(): void;
}

/** Past these, the table or the lanes' overlap costs more than it saves. */
const MAX_TABLE_BYTES = 96e6;
const MAX_TERM_BYTES = 2048;
/** Where the descents would take more steps than this, the automaton reads the next `REST` chunks. */
const STEPS_PER_WINDOW = 0.3;
const SPARE_STEPS = 1000;
const REST = 8;
const SLOTS_PER_SHORTCUT = 4;

const starts = new Int32Array(MAX_WINDOWS);
const terms = new Int32Array(MAX_WINDOWS);
/** For each window, one more than the longest term that starts there. Zero between scans. */
const longestAt = new Int32Array(MAX_WINDOWS);

/** Aho-Corasick reports where terms end. This sorts them by where they start. */
function hitsOf(
  { trie, lengths }: TermSet,
  from: number,
  windows: number,
  pass: (report: TermReport) => void,
): TermHits {
  const { output, failure, patternAt } = trie.linked();
  let count = 0;
  let ordered = true;
  pass((end, state) => {
    for (let node = output[state]; node !== 0; node = output[failure[node]]) {
      const start = end - lengths[patternAt[node]] - from;
      if (start >= windows) break;
      if (longestAt[start] === 0) {
        ordered &&= count === 0 || starts[count - 1] < start;
        starts[count++] = start;
      }
      longestAt[start] = patternAt[node] + 1;
    }
  });
  if (!ordered) starts.subarray(0, count).sort();
  for (let index = 0; index < count; index++) {
    terms[index] = longestAt[starts[index]] - 1;
    longestAt[starts[index]] = 0;
  }
  return { count, starts, terms };
}

function endOfScan({ longest }: TermSet, text: Uint8Array, from: number, windows: number): number {
  return Math.min(from + windows + longest - 1, text.length);
}

/** What a search takes of the kernels' memory: the shortcuts, the table, and then the prefixes. */
function roomFor({ layout }: Kernels, { terms }: TermSet, table: TermTable) {
  const bits = Math.ceil(Math.log2(SLOTS_PER_SHORTCUT * terms.length + 2));
  const shortcutBytes = layout.PREFIX_ROOM * 2 ** bits;
  const allBytes = shortcutBytes + table.byteLength + layout.PREFIX_ROOM * terms.length;
  return { bits, shortcutBytes, allBytes };
}

/** Descends the trie where the filter allows a term, or else runs the automaton over every byte. */
class KernelTermScanner implements TermScanner {
  readonly runtime = "WebAssembly";
  readonly tableBytes: number;
  private readonly slot: Slot;
  private readonly filter: TermFilter;
  private readonly prefixes: Prefixes;
  private readonly shortcuts: number;
  private readonly shortcutBits: number;
  private restingFor = 0;

  constructor(
    private readonly kernels: Kernels,
    private readonly set: TermSet,
    private readonly table: TermTable,
  ) {
    const { bits, shortcutBytes, allBytes } = roomFor(kernels, set, table);
    this.shortcutBits = bits;
    this.tableBytes = allBytes;
    this.slot = kernels.heap.allocate(allBytes);
    const shortcuts = (this.shortcuts = this.slot.bytes().byteOffset);
    table.writeAt(shortcuts + shortcutBytes);
    this.prefixes = writePrefixes(kernels, set, shortcuts + shortcutBytes + table.byteLength);
    this.filter = new TermFilter(kernels, this.prefixes);
    const { address, count, length } = this.prefixes;
    table.select();
    kernels.run.fillShortcuts(address, count, table.root, shortcuts, bits, length);
  }

  scan(text: Uint8Array, from: number, windows: number): TermHits {
    const to = endOfScan(this.set, text, from, windows);
    this.table.select();
    if (this.restingFor-- <= 0) {
      const hits = this.descend(text, from, windows, to);
      if (hits) return hits;
      this.restingFor = REST;
    }
    this.table.makeAutomaton();
    return hitsOf(this.set, from, windows, (report) => this.runAutomaton(text, from, to, report));
  }

  release(): void {
    this.slot.release();
  }

  private descend(text: Uint8Array, from: number, windows: number, to: number): TermHits | null {
    const { layout, run, words } = this.kernels;
    const address = this.kernels.addressOf(text, from, to - from);
    const places = this.filter.sieve(address, windows);
    if (places < 0) return null;
    words[layout.WORK_LEFT >> 2] = STEPS_PER_WINDOW * windows + SPARE_STEPS;
    const { table, shortcuts, shortcutBits, prefixes } = this;
    const count = run.descend(
      address,
      to - from,
      places,
      table.root,
      shortcuts,
      shortcutBits,
      prefixes.length,
      table.ignoresCase,
    );
    if (count < 0) return null;
    const listAt = (list: number) => words.subarray(list >> 2, (list >> 2) + count);
    return { count, starts: listAt(layout.FOUND), terms: listAt(layout.TERMS) };
  }

  private runAutomaton(text: Uint8Array, from: number, to: number, report: TermReport): void {
    const { kernels, table } = this;
    const { layout, run, words } = kernels;
    const found = layout.FOUND >> 2;
    const warmUp = this.set.longest - 1;
    const length = Math.min(layout.AUTOMATON_SPAN + warmUp, to - from);
    for (let reported = from; reported < to;) {
      // The last call overlaps the one before, rather than be short and slow.
      const start = Math.max(Math.min(reported - warmUp, to - length), from);
      const address = kernels.addressOf(text, start, length);
      const count = run.automaton(address, length, table.root, warmUp);
      for (let index = 0; index < count; index++) {
        const offset = words[found + index];
        if (start + offset < reported) continue;
        report(start + offset + 1, table.nodeOf(words[found + MAX_WINDOWS / 2 + offset]));
      }
      reported = start + length;
    }
  }
}

/** `lowerCase` is set if the text has ASCII capitals that are to match the terms' small letters. */
export function termScanner(
  set: TermSet,
  kernels: Kernels | null,
  lowerCase: LowerCase | null,
): TermScanner {
  if (kernels && set.longest <= MAX_TERM_BYTES) {
    const table = new TermTable(kernels, set, lowerCase !== null);
    const fits = kernels.heap.hasRoomFor(roomFor(kernels, set, table).allBytes);
    if (fits && table.byteLength <= MAX_TABLE_BYTES)
      return new KernelTermScanner(kernels, set, table);
  }
  return {
    runtime: "TypeScript",
    tableBytes: set.trie.byteLength,
    scan(text, from, windows) {
      const chunk = text.subarray(from, endOfScan(set, text, from, windows));
      return hitsOf(set, 0, windows, (report) => {
        walkTrie(set.trie, 0, lowerCase?.(chunk) ?? chunk, 0, chunk.length, report);
      });
    },
  };
}
