// From the worker's replacements to edits that are safe in the present text.
import {
  ChangeSet,
  EditorState,
  Text,
  type ChangeDesc,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import {
  firstIndex,
  overlaps,
  Scope,
  Spans,
  type Range,
  type Reach,
  type Replacements,
} from "../../../worker/protocol/index.js";
import { mapMatches } from "../../state/mapping.js";
import { byCommand } from "../../state/origin.js";
import type { Search } from "../../state/query.js";

export interface Edit extends Range {
  insert: Text;
}

/** How far from a change a character is looked for that lookaround cannot read past. */
const LOOKOUT = 10_000;

/** Every `\n` is a line break, unless it was captured from inside a line and is to stay so. */
function textOf(insert: string, staysInLine: boolean[] = []): Text {
  const lines: string[] = [];
  insert.split("\n").forEach((part, index) => {
    if (staysInLine[index - 1]) lines[lines.length - 1] += `\n${part}`;
    else lines.push(part);
  });
  return Text.of(lines);
}

/** The unchanged text from which lookaround cannot see any of the changes. */
function outOfReach(
  doc: Text,
  since: ChangeDesc,
  { ahead, behind }: Record<"ahead" | "behind", Reach>,
): Scope {
  const lastBarrier = new RegExp(`^[^]*(?=${ahead.barrier.source})`, ahead.barrier.flags);
  const ranges: Range[] = [];
  const { length: oldLength } = since;
  since.iterGaps((oldStart, start, length) => {
    const end = start + length;
    let [from, to] = [start, end];
    if (start > 0 || oldStart > 0) {
      const index = doc.sliceString(start, Math.min(start + LOOKOUT, end)).search(behind.barrier);
      from += Math.min(index < 0 ? Infinity : index + 1, behind.length);
    }
    if (end < doc.length || oldStart + length < oldLength) {
      const tail = doc.sliceString(Math.max(end - LOOKOUT, start), end);
      const before = lastBarrier.exec(tail)?.[0].length ?? -Infinity;
      to -= Math.min(tail.length - before, ahead.length);
    }
    if (from <= to) ranges.push({ from, to });
  });
  return new Scope(ranges);
}

/** Whether a match is still in the kind of text that `syntax` asks for. False if that is not known. */
function isOfKind({ query, syntaxRanges: edges }: Search, from: number, to: number): boolean {
  if (!edges) return query.syntax === "all";
  const index = firstIndex(edges.length / 2, (at) => edges[2 * at + 1] >= to);
  return 2 * index < edges.length && edges[2 * index] <= from;
}

/** `since` leads to the present text. A match that it may have undone is `lost`, and left alone. */
export function editsFor(
  state: EditorState,
  search: Search,
  answer: Replacements,
  since: ChangeDesc,
) {
  const { doc } = state;
  const { test } = search;
  const { spans, inserts, feedSources, reach } = answer;
  const isInLine = (source: number) => {
    const position = source < 0 ? source : since.mapPos(source, 1);
    return position >= 0 && position < doc.lineAt(position).to;
  };
  const shared = typeof inserts === "string" ? textOf(inserts) : null;
  const found = new Spans(spans).matches(null).map(({ from, to }, index): Edit => ({
    from,
    to,
    insert: shared ?? textOf(inserts[index], feedSources[index]?.map(isInLine)),
  }));
  if (since.empty) return { edits: found, lost: 0 };
  const safe = reach && outOfReach(doc, since, reach);
  const edits = mapMatches(found, since).filter(
    ({ from, to }) =>
      (safe?.contains(from, to) ?? true) &&
      isOfKind(search, from, to) &&
      (test?.(doc.sliceString(from, to), state, from, to) ?? true),
  );
  return { edits, lost: found.length - edits.length };
}

/** The edits whose whole range the changes take in, and how many they only cut into. */
function sortOut(edits: readonly Edit[], changes: ChangeDesc) {
  const changed: Range[] = [];
  changes.iterChangedRanges((from, to) => changed.push({ from, to }));
  let [next, cut] = [0, 0];
  const whole = edits.filter((edit) => {
    while (next < changed.length && changed[next].to < Math.min(edit.from + 1, edit.to)) next++;
    const range = changed.at(next);
    if (range && range.from <= edit.from && edit.to <= range.to) return true;
    if (range && overlaps(range, edit)) cut++;
    return false;
  });
  return { whole, cut };
}

/** The transaction for some edits, those of them that it makes, and how many it changes in all. A host's filters may drop any, or add their own. */
export function filtered(
  state: EditorState,
  edits: readonly Edit[],
  rest: (changes: ChangeSet) => TransactionSpec,
): { tr: Transaction; whole: readonly Edit[]; count: number } {
  const changes = ChangeSet.of(edits, state.doc.length);
  const tr = state.update({ changes, annotations: byCommand.of("command"), ...rest(changes) });
  if (tr.changes === changes) return { tr, whole: edits, count: edits.length };
  const { whole, cut } = sortOut(edits, tr.changes);
  // A protected range that ends inside a match would leave half of it, with or without the new text.
  const halves = cut > 0 && state.facet(EditorState.changeFilter).length > 0;
  return halves ? filtered(state, whole, rest) : { tr, whole, count: whole.length + cut };
}
