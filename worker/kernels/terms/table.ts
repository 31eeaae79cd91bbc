import type { Trie } from "../../matchers/trie.js";
import type { Kernels } from "../kernels.js";
import type { TermSet } from "./term-set.js";

/** A state's term and depth stand before its transitions. */
const HEADER = 2;

/** Numbers the bytes that occur from 1. All others share 0. */
export function byteClasses(bytes: Uint8Array): { classOf: Int32Array; count: number } {
  const classOf = new Int32Array(256);
  let count = 1;
  for (let index = 0; index < bytes.length; index++) classOf[bytes[index]] ||= count++;
  return { classOf, count };
}

/** The trie as the kernels read it: a row of transitions for each node. A state is a row's address. */
export class TermTable {
  readonly byteLength: number;
  root = 0;
  private readonly trie: Trie;
  /** Each byte's offset within a row. */
  private readonly columns: Int32Array;
  private readonly width: number;
  private readonly rowBytes: number;
  private complete = false;

  constructor(
    private readonly kernels: Kernels,
    private readonly terms: TermSet,
    readonly ignoresCase: boolean,
  ) {
    this.trie = terms.trie;
    const { classOf, count } = byteClasses(this.trie.label.subarray(1, this.trie.size));
    if (ignoresCase) classOf.copyWithin(0x41, 0x61, 0x7b);
    this.columns = classOf.map((index) => 4 * index);
    this.width = count;
    this.rowBytes = 4 * (count + HEADER);
    this.byteLength = this.trie.size * this.rowBytes;
  }

  /** Writes the trie's own edges, which is all that a descent needs. The rest lead to the root. */
  writeAt(address: number): void {
    const { columns, rowBytes } = this;
    const { size, parent, label } = this.trie;
    const { termOn } = this.terms;
    const { words } = this.kernels;
    const root = (this.root = address + 4 * HEADER);
    words.fill(root, address >> 2, (address + this.byteLength) >> 2);
    words.set([-1, 0], address >> 2);
    for (let node = 1; node < size; node++) {
      const state = root + node * rowBytes;
      const above = root + parent[node] * rowBytes;
      words[(above + columns[label[node]]) >> 2] = state;
      words[(state >> 2) - 1] = words[(above >> 2) - 1] + 1;
      words[(state >> 2) - 2] = termOn[node];
    }
  }

  /** Follows the failure links ahead of time, and adds 1 to each transition that ends a term. */
  makeAutomaton(): void {
    if (this.complete) return;
    this.complete = true;
    const { columns, root, rowBytes, width } = this;
    const { breadthFirst, failure, firstChild, nextSibling, label, output } = this.trie.linked();
    const { words } = this.kernels;
    for (const node of breadthFirst) {
      const row = root + node * rowBytes;
      const inherited = (root + failure[node] * rowBytes) >> 2;
      words.copyWithin(row >> 2, inherited, inherited + width);
      for (let child = firstChild[node]; child !== 0; child = nextSibling[child]) {
        words[(row + columns[label[child]]) >> 2] =
          root + child * rowBytes + Number(output[child] !== 0);
      }
    }
  }

  /** Must come before a kernel runs on the table, since other searches use TABLE too. */
  select(): void {
    const { kernels } = this;
    if (kernels.owner !== this) kernels.words.set(this.columns, kernels.layout.TABLE >> 2);
    kernels.owner = this;
  }

  nodeOf(state: number): number {
    return (state - this.root) / this.rowBytes;
  }
}
