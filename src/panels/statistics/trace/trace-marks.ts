import type { Range } from "@codemirror/state";
import { Decoration, type DecorationSet } from "@codemirror/view";
import type { Trace } from "../../../../worker/protocol/index.js";
import type { Alignment, Outcome } from "./staircase.js";

const mark = (kind: string) => Decoration.mark({ class: `cm-search-trace-${kind}` });
const windowMark = mark("window");
const rivalMark = mark("rival");
const outcomeMarks = { equal: mark("equal"), unequal: mark("unequal"), read: mark("read") };

/** The window and its bytes, drawn on the characters that they are part of. */
function windowMarks(
  { froms, tos, pattern }: Trace,
  { start, outcomes }: Alignment,
): Range<Decoration>[] {
  const last = Math.min(start + pattern.length, tos.length) - 1;
  const ranges: Range<Decoration>[] = [windowMark.range(froms[start], tos[last])];
  const byCharacter = new Map<number, { to: number; outcome: Outcome }>();
  for (const [offset, outcome] of outcomes) {
    // One byte that differs makes the whole character differ.
    if (byCharacter.get(froms[offset])?.outcome === "unequal") continue;
    byCharacter.set(froms[offset], { to: tos[offset], outcome });
  }
  for (const [from, { to, outcome }] of byCharacter)
    ranges.push(outcomeMarks[outcome].range(from, to));
  return ranges;
}

/** Where a matcher stands in the text. */
export interface Standing {
  trace: Trace;
  alignment: Alignment;
  /** The byte that it has just read, or is to start at. */
  offset: number;
}

/** All that the first matcher knows of its window, and how far its rival has come. */
export function traceMarks(first: Standing | null, rival: Standing | null): DecorationSet {
  const ranges = first ? windowMarks(first.trace, first.alignment) : [];
  if (rival)
    ranges.push(rivalMark.range(rival.trace.froms[rival.offset], rival.trace.tos[rival.offset]));
  return Decoration.set(ranges, true);
}
