// D. R. Morrison, "PATRICIA: practical algorithm to retrieve information coded in alphanumeric",
// 1968: a trie in which a chain of single children is one edge.
import type { WordCount } from "../protocol/index.js";

interface Node extends WordCount {
  label: string;
  children: Node[] | null;
}

const leaf = (label: string): Node => ({ label, children: null, word: "", count: 0 });

function childAt({ children }: Node, key: string, offset: number): Node | undefined {
  const code = key.charCodeAt(offset);
  return children?.find((child) => child.label.charCodeAt(0) === code);
}

/** A slice of a string keeps all of that string alive, and this one would keep a whole block. */
const detached = (text: string) => [...text].join("");

/** Counts words by their folded form. */
export class PatriciaTree {
  /** How many words it has room taken for. */
  size = 0;
  /** It has turned a word away. It takes no new one after that, whose count it could not trust. */
  full = false;
  private readonly root = leaf("");

  constructor(private readonly capacity: number) {}

  /** Adds `count` occurrences, or takes them away if it is negative. */
  add(key: string, word: string, count: number): void {
    const path = this.pathTo(key);
    let node = path[path.length - 1];
    const depth = path.reduce((sum, { label }) => sum + label.length, 0);
    if (depth < key.length || node.word === "") {
      this.full ||= this.size >= this.capacity;
      if (this.full) return;
      node = this.grow(node, key.slice(depth));
      node.word = detached(word);
      this.size++;
    } else if (count > 0 && word === key && node.word !== key) {
      node.word = detached(word);
    }
    node.count += count;
    if (node.count === 0 && !this.full) this.remove(path);
  }

  /** The most frequent words that go on from the prefix. */
  complete(prefix: string, limit: number): WordCount[] {
    const path = this.pathTo(prefix);
    const reached = path[path.length - 1];
    const rest = prefix.slice(path.reduce((sum, { label }) => sum + label.length, 0));
    const stack = (reached.children ?? []).filter(({ label }) => label.startsWith(rest));
    const best: WordCount[] = [];
    for (let node = stack.pop(); node; node = stack.pop()) {
      for (const child of node.children ?? []) stack.push(child);
      if (node.count < (best[limit - 1]?.count ?? 1)) continue;
      best.push({ word: node.word, count: node.count });
      best.sort((a, b) => b.count - a.count || (a.word < b.word ? -1 : 1)).splice(limit);
    }
    return best;
  }

  /** The other word with the fewest edits from the key, and of those the most frequent. */
  nearest(key: string, maxDistance: number): WordCount | null {
    let best: WordCount | null = null;
    let bound = maxDistance;
    // Words that share a path share its rows of the edit-distance table.
    const visit = (node: Node, above: number[]) => {
      let row = above;
      for (let index = 0; index < node.label.length; index++) {
        const next = [row[0] + 1];
        for (let j = 1; j <= key.length; j++) {
          const change = key[j - 1] === node.label[index] ? 0 : 1;
          next.push(Math.min(row[j - 1] + change, row[j] + 1, next[j - 1] + 1));
        }
        row = next;
        if (Math.min(...row) > bound) return;
      }
      const distance = row[key.length];
      const better = distance < bound || (distance === bound && node.count > (best?.count ?? 0));
      if (better && node.count > 0 && distance > 0)
        [best, bound] = [{ word: node.word, count: node.count }, distance];
      for (const child of node.children ?? []) visit(child, row);
    };
    visit(this.root, [...Array(key.length + 1).keys()]);
    return best;
  }

  /** The nodes whose labels, joined, start the key. */
  private pathTo(key: string): Node[] {
    const path = [this.root];
    for (let offset = 0; ;) {
      const child = childAt(path[path.length - 1], key, offset);
      if (!child || !key.startsWith(child.label, offset)) return path;
      path.push(child);
      offset += child.label.length;
    }
  }

  /** Makes the node for what is left of a key, splitting the edge that starts as it does. */
  private grow(parent: Node, rest: string): Node {
    if (rest === "") return parent;
    const sibling = childAt(parent, rest, 0);
    if (!sibling) {
      const node = leaf(detached(rest));
      (parent.children ??= []).push(node);
      return node;
    }
    let shared = 1;
    while (shared < rest.length && rest[shared] === sibling.label[shared]) shared++;
    const lower = { ...sibling, label: sibling.label.slice(shared) };
    Object.assign(sibling, leaf(sibling.label.slice(0, shared)), { children: [lower] });
    return this.grow(sibling, rest.slice(shared));
  }

  private remove(path: Node[]): void {
    let node = path[path.length - 1];
    node.word = "";
    this.size--;
    if (!node.children?.length) {
      const gone = node;
      node = path[path.length - 2];
      node.children = node.children?.filter((child) => child !== gone) ?? null;
    }
    if (node === this.root || node.word !== "" || node.children?.length !== 1) return;
    const [only] = node.children;
    Object.assign(node, only, { label: node.label + only.label });
  }
}
