// Making the replacements that the worker has worked out, and saying what became of them.
import {
  EditorSelection,
  type ChangeDesc,
  type ChangeSet,
  type StateEffect,
  type TransactionSpec,
} from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Replacements } from "../../../worker/protocol/index.js";
import { inTurn } from "../../client/client.js";
import type { Call } from "../call.js";
import { step } from "../navigate.js";
import { unfold } from "../reveal.js";
import { editsFor, type Edit } from "./edits.js";
import { filtered } from "./filters.js";
import { skipReasons, reportOf, resultEffects } from "./report.js";

export { reportDropped } from "./dropped.js";

/** Dispatches the edits. Once the host has had its say, `then` is resultEffects how many were made. */
function apply(
  view: EditorView,
  edits: readonly Edit[],
  rest: (changes: ChangeSet) => TransactionSpec,
  then: (made: number) => void,
): void {
  const { state } = view;
  if (edits.length === 0 || state.readOnly) return then(0);
  const { tr, count } = filtered(state, edits, rest);
  view.dispatch(tr);
  inTurn(view, () => then(tr.docChanged && view.state.doc === state.doc ? 0 : count));
}

export function replaceOne(call: Call, answer: Replacements | null, since: ChangeDesc): void {
  const { view, cursor } = call;
  const { state } = view;
  if (state.readOnly) return;
  if (!answer) return void step(call, "nearest", { first: true });
  const { edits, lost } = editsFor(state, call.search, answer, since);
  const match = call.selection(state);
  const news: StateEffect<unknown>[] = [];
  let end = EditorSelection.cursor(match.to);
  const rest = (changes: ChangeSet): TransactionSpec => {
    end = EditorSelection.cursor(changes.mapPos(match.to, 1));
    return {
      selection: cursor.detached ? undefined : end,
      effects: unfold(view, match).flatMap((effect) => effect.map(changes) ?? []),
      userEvent: "input.replace",
    };
  };
  apply(view, edits, rest, (made) => {
    const tally = { made, skipped: answer.skipped, lost, refused: edits.length - made };
    if (made === 0) {
      const notice = skipReasons(state, tally).join(" ");
      return void news.push(...resultEffects(tally, notice, notice));
    }
    cursor.detached &&= end;
    const line = state.doc.lineAt(match.from).number;
    news.push(...resultEffects(tally, `${state.phrase("replaced match on line $", line)}.`, null));
  });
  // Queued now, so that the call follows the edit. It is not asked before the edit has been made.
  step(call, "next", { first: true, news });
}

export function replaceAll(call: Call, answer: Replacements, since: ChangeDesc): void {
  const { view } = call;
  const { state } = view;
  const { edits, lost } = editsFor(state, call.search, answer, since);
  apply(
    view,
    edits,
    () => ({ userEvent: "input.replace.all" }),
    (made) => {
      if (call.isOrphaned) return;
      const tally = { made, skipped: answer.skipped, lost, refused: edits.length - made };
      if (call.onReplaced) call.onReplaced(tally);
      else view.dispatch(reportOf(state, tally));
    },
  );
}
