// A. V. Aho and M. J. Corasick, "Efficient string matching: an aid to bibliographic search", 1975.
import { defineMatcher, type Probe } from "../matcher.js";
import { tableByOffset } from "../tables.js";
import { Trie } from "../trie.js";

/** The node after reading the byte at `offset`: failure links are followed until an edge fits. */
export function follow(
  trie: Trie,
  node: number,
  text: Uint8Array,
  offset: number,
  probe: Probe,
): number {
  for (; ; node = trie.failure[node]) {
    probe.lookup(offset);
    const child = trie.child(node, text[offset]);
    probe.use(0, (child || node) - 1, child ? 0 : 1);
    probe.hold(child || trie.failure[node]);
    if (child !== 0 || node === 0) return child;
  }
}

export default defineMatcher({
  id: "aho-corasick",
  name: "Aho-Corasick",
  summary: "Walks a trie with failure links, which can hold any number of patterns.",
  complexity: "at most 2n lookups",
  compile(pattern) {
    // With one pattern the trie is a chain, and a node's number is its depth.
    const trie = new Trie([pattern]).linked();
    let carried = 0;
    return {
      scan(text, from, limit, report, probe) {
        let node = carried;
        for (let i = from; i < limit; i++) {
          node = follow(trie, node, text, i, probe);
          if (trie.output[node] !== 0 && report(i + 1 - pattern.length)) break;
        }
        carried = node;
        return limit;
      },
      reset() {
        carried = 0;
      },
      tableBytes: trie.byteLength,
      tables: () => [
        tableByOffset(
          "Trie",
          pattern,
          ["node", (j) => j + 1],
          ["failure", (j) => trie.failure[j + 1]],
        ),
      ],
    };
  },
});
