// Which text is a comment or a string, by the tags that the editor's highlighter goes by.
import type { Text } from "@codemirror/state";
import {
  IterMode,
  NodeProp,
  NodeType,
  type Parser,
  type Tree,
  type TreeCursor,
} from "@lezer/common";
import { getStyleTags, tagHighlighter, tags } from "@lezer/highlight";
import {
  firstIndex,
  limits,
  type Range,
  type SearchOptions,
} from "../../../worker/protocol/index.js";

export type Kind = Exclude<SearchOptions["syntax"], "all">;

/**
 * Text that is not code. An escape outside any string, as a stream language makes them, is of the
 * kind that it follows. Text that the parser has not read is of no kind.
 */
export interface KindSpan extends Range {
  kind: "comments" | "strings" | "escape" | "unread";
}

type NodeKind = KindSpan["kind"] | "code";

/** A tree, its parser, and where in the document it starts. */
export interface Parsed {
  tree: Tree;
  parser: Parser;
  offset: number;
}

const highlighter = tagHighlighter([
  { tag: tags.comment, class: "comments" },
  { tag: [tags.string, tags.character], class: "strings" },
  { tag: tags.escape, class: "escape" },
  { tag: tags.name, class: "name" },
]);

/** Not tagged as strings: PHP's heredocs, YAML's block scalars, and the `!r` and `:>8` in Python's f-strings. */
const UNTAGGED_STRINGS = new Set([
  "HeredocString",
  "BlockLiteralContent",
  "FormatConversion",
  "FormatSpec",
]);

const QUOTED = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^'\n]{0,8}|\\')'/g;

/** A stream language reads no token that starts much past this column. */
const STREAM_COLUMNS = 10_000;
/** An error that takes in no more of one line than this, at the end of the text, is just unfinished typing. */
const SHORT_ERROR = 80;

function hasChildren(cursor: TreeCursor): boolean {
  return cursor.firstChild() && cursor.parent();
}

/** Of all the parsers, only a stream language's has no `nodeSet`. */
const isStream = ({ tree, parser }: Parsed) =>
  tree.type.name === "Document" && !("nodeSet" in parser);

/** Reads the kinds in one range of a document, from left to right. */
class KindReader {
  readonly spans: KindSpan[] = [];

  constructor(private readonly doc: Text) {}

  readTree(parsed: Parsed, from: number, to: number): void {
    // What stands in for a language that is not there.
    if (parsed.tree.type === NodeType.none) return this.add(from, to, "unread");
    const read = (start: number, end: number) =>
      this.readNode(parsed, parsed.tree.cursor(IterMode.IgnoreMounts), start, end, "code");
    if (isStream(parsed))
      for (const unread of this.endsOfLongLines(parsed, from, to)) {
        read(from, unread.from);
        this.add(unread.from, (from = unread.to), "unread");
      }
    read(from, to);
  }

  private add(from: number, to: number, kind: NodeKind): void {
    if (kind === "code" || from >= to) return;
    const last = this.spans.at(-1);
    if (last?.to === from && last.kind === kind) last.to = to;
    else this.spans.push({ from, to, kind });
  }

  private readNode(
    parsed: Parsed,
    cursor: TreeCursor,
    from: number,
    to: number,
    outer: NodeKind,
  ): void {
    const rule = getStyleTags(cursor);
    const kind = this.kindOf(parsed, cursor, (rule && highlighter.style(rule.tags)) ?? "", outer);
    if (kind === "comments" || (kind === "strings" && (rule?.opaque || rule?.inherit)))
      return this.add(from, to, kind);
    if (cursor.name === "PreprocArg") return this.readMacro(parsed.offset, cursor, from, to);
    const mounted = cursor.tree?.prop(NodeProp.mounted);
    if (mounted) {
      const start = parsed.offset + cursor.from;
      const parts = mounted.overlay ?? [{ from: 0, to: cursor.to - cursor.from }];
      const inner = { tree: mounted.tree, parser: mounted.parser, offset: start + parts[0].from };
      let index = firstIndex(parts.length, (at) => start + parts[at].to > from);
      for (; index < parts.length && start + parts[index].from < to; index++) {
        const partStart = Math.max(start + parts[index].from, from);
        this.readChildren(parsed, cursor, from, partStart, kind);
        this.readTree(inner, partStart, (from = Math.min(start + parts[index].to, to)));
      }
    }
    this.readChildren(parsed, cursor, from, to, kind);
  }

  /** To the parser of C and C++, the body of a macro is one token. */
  private readMacro(offset: number, body: Range, from: number, to: number): void {
    const start = offset + body.from;
    for (const { 0: text, index } of this.doc.sliceString(start, offset + body.to).matchAll(QUOTED))
      this.add(Math.max(start + index, from), Math.min(start + index + text.length, to), "strings");
  }

  /** The text between the children is of the node's own kind. */
  private readChildren(
    parsed: Parsed,
    cursor: TreeCursor,
    from: number,
    to: number,
    kind: NodeKind,
  ): void {
    const { offset } = parsed;
    if (from < to && cursor.childAfter(from - offset)) {
      while (offset + cursor.from < to) {
        const start = Math.max(offset + cursor.from, from);
        const end = Math.min(offset + cursor.to, to);
        if (start < end) {
          this.add(from, start, kind);
          this.readNode(parsed, cursor, start, (from = end), kind);
        }
        if (!cursor.nextSibling()) break;
      }
      cursor.parent();
    }
    this.add(from, to, kind);
  }

  private kindOf(parsed: Parsed, cursor: TreeCursor, classes: string, outer: NodeKind): NodeKind {
    if (classes.includes("comments")) return "comments";
    if (classes.includes("strings") || UNTAGGED_STRINGS.has(cursor.name)) return "strings";
    if (cursor.type.isError) return this.isGivenUp(parsed, cursor) ? "unread" : outer;
    if (classes.includes("escape")) return outer === "strings" ? outer : "escape";
    // In a string, only a name or a node with parts is an interpolated expression.
    return outer === "strings" && !classes.includes("name") && !hasChildren(cursor)
      ? outer
      : "code";
  }

  /** When Lezer gives up, as in a long PHP template, the rest of the text is one error with no tokens in it. */
  private isGivenUp({ tree, offset }: Parsed, error: TreeCursor): boolean {
    if (error.to < tree.length || hasChildren(error)) return false;
    if (error.to - error.from > SHORT_ERROR) return true;
    return this.doc
      .sliceString(offset + error.from, offset + error.to)
      .trim()
      .includes("\n");
  }

  private *endsOfLongLines({ tree, offset }: Parsed, from: number, to: number): Generator<Range> {
    // A probe every 10,000 characters meets each line that is longer.
    for (let position = from; position < to + STREAM_COLUMNS; position += STREAM_COLUMNS) {
      const line = this.doc.lineAt(Math.min(position, to));
      if (line.length <= STREAM_COLUMNS) continue;
      const lastToken = tree.topNode.childBefore(line.to - offset);
      const stop = Math.max(line.from + STREAM_COLUMNS, offset + (lastToken?.to ?? 0), from);
      const end = Math.min(line.to, to);
      if (stop < end) yield { from: stop, to: end };
      if (line.to >= to) return;
      position = line.to;
    }
  }
}

/** In order, and cut off at the range's ends. */
export function spansIn(doc: Text, parsed: Parsed, { from, to }: Range): KindSpan[] {
  const reader = new KindReader(doc);
  reader.readTree(parsed, from, to);
  return reader.spans;
}

/** The text of one kind, as a start and an end for each range. No two ranges touch. */
export function rangesOf(spans: readonly KindSpan[], wanted: Kind, length: number): Int32Array {
  const edges: number[] = [];
  const add = (from: number, to: number, kind: NodeKind) => {
    if (kind !== wanted || from === to) return;
    if (edges.at(-1) === from) edges[edges.length - 1] = to;
    else edges.push(from, to);
  };
  let end = 0;
  let last: NodeKind = "code";
  for (const { from, to, kind } of spans) {
    add(end, from, "code");
    last = kind !== "escape" ? kind : from === end ? last : "code";
    add(from, (end = to), last);
  }
  // Code at the end goes on past it, so that an empty last line is code too.
  if (end < length || length === 0) add(end, limits.documentLength, "code");
  return Int32Array.from(edges);
}
