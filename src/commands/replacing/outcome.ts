// Making the replacements that the worker has worked out, and saying what became of them.
import {
  EditorSelection,
  type ChangeDesc,
  type ChangeSet,
  type EditorState,
  type StateEffect,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Replacements } from "../../../worker/protocol/index.js";
import { inTurn } from "../../client/client.js";
import { resultsOnly, setFindings } from "../../state/findings.js";
import { countPhrase, formatNumber } from "../../state/format.js";
import type { Call } from "../call.js";
import { step } from "../navigate.js";
import { unfold } from "../reveal.js";
import { editsFor, type Edit } from "./edits.js";
import { filtered } from "./filters.js";

export { reportDropped } from "./dropped.js";

/** Dispatches the edits. Once the host has had its say, `then` is told how many were made. */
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

/** A sentence for each reason why matches were left. */
function excuses(state: EditorState, skipped: number, lost: number, refused: number): string[] {
  const reasons = [
    [skipped, "Left $ that matched only part of a character."],
    [lost, "Left $ because the text kept changing."],
    [refused, "Left $ that the editor did not allow to be changed."],
  ] as const;
  return reasons.flatMap(([count, text]) =>
    count > 0 ? state.phrase(text, formatNumber(count)) : [],
  );
}

function told(notice: string): StateEffect<unknown>[] {
  return [EditorView.announce.of(notice), setFindings.of({ notice })];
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
    if (made === 0) {
      news.push(...told(excuses(state, answer.skipped, lost, edits.length).join(" ")));
      return;
    }
    cursor.detached &&= end;
    const line = state.doc.lineAt(match.from).number;
    news.push(EditorView.announce.of(`${state.phrase("replaced match on line $", line)}.`));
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
      const said = [
        `${countPhrase(state, made, "replaced 1 match", "replaced $ matches")}.`,
        ...excuses(state, answer.skipped, lost, edits.length - made),
      ];
      view.dispatch(resultsOnly(...told(said.join(" "))));
    },
  );
}
