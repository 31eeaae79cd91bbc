// After an edit the parser reuses most of the tree, and the text under those nodes keeps its kinds.
import { NodeProp, Tree, type TreeBuffer } from "@lezer/common";
import { Scope, type Range } from "../../../worker/protocol/index.js";

/** A shorter node is quicker read again than looked into. */
const SHORT_NODE = 2000;

/** What a node's tags depend on, beside the node. */
interface Setting {
  ancestors: string;
  mounted: unknown;
}

export class ReusedNodes {
  private readonly seen = new WeakMap<Tree | TreeBuffer, Setting>();

  constructor(private readonly shortNode = SHORT_NODE) {}

  /** The ranges between reused nodes that have a new node, or touch a `stale` range. It visits only what is new. */
  rangesToRead(tree: Tree, length: number, stale: readonly Range[]): Range[] {
    const { seen, shortNode } = this;
    const staleText = new Scope(stale);
    const ranges = [...stale];
    let [reusedTo, hasNewNode] = [0, false];
    const endGap = (to: number) => {
      if (hasNewNode || staleText.touches(reusedTo, to)) ranges.push({ from: reusedTo, to });
      hasNewNode = false;
    };
    const visit = (node: Tree | TreeBuffer, from: number, ancestors: string): void => {
      const mounted = node instanceof Tree ? node.prop(NodeProp.mounted) : undefined;
      const known = seen.get(node);
      if (known?.ancestors === ancestors && known.mounted === mounted) {
        endGap(from);
        reusedTo = from + node.length;
        return;
      }
      // One empty node may stand in many places.
      if (node.length > 0) seen.set(node, { ancestors, mounted });
      const isLeaf = !(node instanceof Tree) || node.children.length === 0;
      if (node.length < shortNode || mounted?.overlay || (isLeaf && !mounted)) {
        hasNewNode = true;
        return;
      }
      const { type, children, positions } = node as Tree;
      const path = type.isAnonymous ? ancestors : `${ancestors}/${type.name}`;
      if (mounted) return visit(mounted.tree, from, path);
      children.forEach((child, index) => visit(child, from + positions[index], path));
    };
    visit(tree, 0, "");
    endGap(length);
    return ranges;
  }
}
