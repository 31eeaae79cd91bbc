// Which text is a comment or a string, by the tags that the editor's highlighter goes by.
import type { Tree } from "@lezer/common";
import { getStyleTags, highlightTree, tagHighlighter, tags } from "@lezer/highlight";
import type { Range, SearchOptions } from "../../../worker/protocol/index.js";

export type Kind = Exclude<SearchOptions["syntax"], "all">;

/** An escape that is not known to be in a string is of the kind that it follows. */
export interface KindSpan extends Range {
  kind: "comments" | "strings" | "escape";
}

const highlighter = tagHighlighter([
  { tag: tags.comment, class: "comments" },
  { tag: [tags.string, tags.character], class: "strings" },
  { tag: tags.escape, class: "escape" },
]);

function isInString(tree: Tree, position: number): boolean {
  const { parent } = tree.resolveInner(position, 1);
  return highlighter.style((parent && getStyleTags(parent)?.tags) ?? []) === "strings";
}

/** In order, and cut off at the range's ends. */
export function spansIn(tree: Tree, range: Range): KindSpan[] {
  const spans: KindSpan[] = [];
  const add = (from: number, to: number, classes: string) => {
    const isString = () => classes.includes("strings") || isInString(tree, from);
    const kind = classes.includes("comments") ? "comments" : isString() ? "strings" : "escape";
    spans.push({ from: Math.max(from, range.from), to: Math.min(to, range.to), kind });
  };
  highlightTree(tree, highlighter, add, range.from, range.to);
  return spans.filter(({ from, to }) => from < to);
}

/** The text of one kind, as a start and an end for each range. No two ranges touch. */
export function rangesOf(spans: readonly KindSpan[], wanted: Kind, length: number): Int32Array {
  const edges: number[] = [];
  const add = (from: number, to: number, kind: Kind) => {
    if (kind !== wanted || from === to) return;
    if (edges.at(-1) === from) edges[edges.length - 1] = to;
    else edges.push(from, to);
  };
  let end = 0;
  let last: Kind = "code";
  for (const { from, to, kind } of spans) {
    add(end, from, "code");
    last = kind !== "escape" ? kind : from === end ? last : "code";
    add(from, (end = to), last);
  }
  add(end, length, "code");
  // An empty document is code too.
  return length === 0 && wanted === "code" ? Int32Array.of(0, 0) : Int32Array.from(edges);
}
