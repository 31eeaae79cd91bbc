import { follow } from "../../matchers/textbook/aho-corasick.ts?uncounted";
import { NO_PROBE } from "../../matchers/counters.js";
import type { Trie } from "../../matchers/trie.js";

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
