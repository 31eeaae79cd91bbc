/**
 * A trie of byte strings. Node 0 is the root, and also stands for "none"; a child's number is above
 * its parent's. `failure`, `output` and `breadthFirst` are empty until `linked` is called.
 */
export class Trie {
  size = 1;
  /** The byte on the edge into each node. */
  readonly label: Uint8Array;
  readonly parent: Int32Array;
  readonly firstChild: Int32Array;
  readonly nextSibling: Int32Array;
  /** The node of the longest proper suffix that is in the trie. */
  failure = new Int32Array(0);
  /** The first pattern that ends at each node, or -1. */
  readonly patternAt: Int32Array;
  /** The nearest node at which a pattern ends: the node itself, or one along its failure links. */
  output = new Int32Array(0);
  /** The nodes in order of depth. */
  breadthFirst = new Int32Array(0);
  private readonly rootChildren = new Int32Array(256);

  constructor(patterns: readonly Uint8Array[]) {
    const capacity = patterns.reduce((sum, pattern) => sum + pattern.length, 1);
    this.label = new Uint8Array(capacity);
    this.firstChild = new Int32Array(capacity);
    this.nextSibling = new Int32Array(capacity);
    this.parent = new Int32Array(capacity);
    this.patternAt = new Int32Array(capacity).fill(-1);
    patterns.forEach((pattern, index) => this.insert(pattern, index));
  }

  linked(): this {
    if (this.breadthFirst.length === 0) this.linkFailures();
    return this;
  }

  get byteLength(): number {
    const { label, firstChild, nextSibling, failure, patternAt, output, rootChildren } =
      this.linked();
    const arrays = [label, firstChild, nextSibling, failure, patternAt, output, rootChildren];
    return arrays.reduce((sum, array) => sum + array.byteLength, 0);
  }

  child(node: number, byte: number): number {
    if (node === 0) return this.rootChildren[byte];
    let child = this.firstChild[node];
    while (child !== 0 && this.label[child] !== byte) child = this.nextSibling[child];
    return child;
  }

  private insert(pattern: Uint8Array, index: number): void {
    let node = 0;
    for (let offset = 0; offset < pattern.length; offset++) {
      const byte = pattern[offset];
      let child = this.child(node, byte);
      if (child === 0) {
        child = this.size++;
        this.label[child] = byte;
        this.parent[child] = node;
        this.nextSibling[child] = this.firstChild[node];
        this.firstChild[node] = child;
        if (node === 0) this.rootChildren[byte] = child;
      }
      node = child;
    }
    if (node !== 0 && this.patternAt[node] < 0) this.patternAt[node] = index;
  }

  private linkFailures(): void {
    const { label, size } = this;
    const breadthFirst = (this.breadthFirst = new Int32Array(size));
    const failure = (this.failure = new Int32Array(size));
    const output = (this.output = new Int32Array(size));
    for (let head = 0, tail = 1; head < tail; head++) {
      const parent = breadthFirst[head];
      for (let node = this.firstChild[parent]; node !== 0; node = this.nextSibling[node]) {
        breadthFirst[tail++] = node;
        for (let suffix = parent; suffix !== 0 && failure[node] === 0;) {
          suffix = failure[suffix];
          failure[node] = this.child(suffix, label[node]);
        }
        output[node] = this.patternAt[node] >= 0 ? node : output[failure[node]];
      }
    }
  }
}
