// A host's filters may drop any of a transaction's changes, or add their own.
import {
  ChangeSet,
  EditorState,
  type ChangeDesc,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import { overlaps, type Range } from "../../../worker/protocol/index.js";
import { byCommand } from "../../state/origin.js";
import type { Edit } from "./edits.js";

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

/** The transaction for some edits, and how many of them it makes once it has been filtered. */
export function filtered(
  state: EditorState,
  edits: readonly Edit[],
  rest: (changes: ChangeSet) => TransactionSpec,
): { tr: Transaction; count: number } {
  const changes = ChangeSet.of(edits, state.doc.length);
  const tr = state.update({ changes, annotations: byCommand.of("command"), ...rest(changes) });
  if (tr.changes === changes) return { tr, count: edits.length };
  const { whole, cut } = sortOut(edits, tr.changes);
  // A protected range that ends inside a match would leave half of it, with or without the new text.
  const halves = cut > 0 && state.facet(EditorState.changeFilter).length > 0;
  return halves ? filtered(state, whole, rest) : { tr, count: whole.length + cut };
}
