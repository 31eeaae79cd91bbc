// Replace and replace all: asking the worker, making its replacements, and saying what became of them.
import {
  EditorSelection,
  type ChangeDesc,
  type ChangeSet,
  type StateEffect,
  type TransactionSpec,
} from "@codemirror/state";
import type { Command, EditorView } from "@codemirror/view";
import type { Replacements } from "../../../worker/protocol/index.js";
import { dispatch, whenApplied } from "../../client/dispatch.js";
import type { Job } from "../../client/queue.js";
import type { Search } from "../../state/query.js";
import { DONE, type Call, type CommandBody, type Ending, type Outcome } from "../call.js";
import { searchCommand, type Doubt } from "../command.js";
import { step } from "../navigate.js";
import { unfold } from "../reveal.js";
import { editsFor, filtered, type Edit } from "./edits.js";
import { reportDropped, reportOf, resultEffects, skipReasons } from "./report.js";
import { canReplace, templateOf } from "./template.js";

function enqueue<Name extends "replaceOne" | "replaceAll">(
  call: Call,
  job: Job<Name, Ending>,
): Promise<Outcome> {
  // The editor is in the middle of being reset.
  const failed = () => call.isOrphaned && queueMicrotask(() => reportDropped(call.view));
  return call.enqueue({ ...job, failed, mustFinish: true });
}

/** A group has settled the doubt for all its members first. */
const unlessFor = (call: Call, doubt?: Doubt) => (call.group ? undefined : doubt?.readings);

export function replaceNextUnless(doubt?: Doubt): Command {
  const run: CommandBody = (call) => {
    const { view } = call;
    if (!canReplace(view.state, call.group?.asked.options)) return null;
    // In a group, the matches of a read-only editor are passed over.
    if (view.state.readOnly) return step(call, "next");
    const template = templateOf(view.state, call.group?.asked);
    return enqueue<"replaceOne">(call, {
      name: "replaceOne",
      args: (state) => ({
        selection: call.selection(state),
        template,
        unless: unlessFor(call, doubt),
      }),
      done: (answer, ...rest) =>
        answer?.isInDoubt ? doubt?.ask() : applyOne(call, answer, ...rest),
    });
  };
  return searchCommand(run, (group, ...rest) => group.run(...rest, "edit", doubt));
}

export function replaceAllUnless(doubt?: Doubt): Command {
  const run: CommandBody = (call) => {
    if (!canReplace(call.view.state, call.group?.asked.options)) return null;
    const template = templateOf(call.view.state, call.group?.asked);
    return enqueue<"replaceAll">(call, {
      name: "replaceAll",
      args: () => ({ ...template, unless: unlessFor(call, doubt) }),
      done: (answer, ...rest) =>
        answer.isInDoubt ? doubt?.ask() : applyAll(call, answer, ...rest),
    });
  };
  return searchCommand(run, (group, ...rest) => group.replaceAll(...rest, doubt));
}

/** Replaces the selected match and selects the next. If none is selected, it only selects one. */
export const replaceNext: Command = replaceNextUnless();

/** Replaces every match, in one transaction. */
export const replaceAll: Command = replaceAllUnless();

/** Dispatches the edits. After the host's filters have run, `then` is told how many were made. */
function apply(
  view: EditorView,
  edits: readonly Edit[],
  rest: (changes: ChangeSet) => TransactionSpec,
  then: (made: number) => void,
): void {
  const { state } = view;
  if (edits.length === 0 || state.readOnly) return then(0);
  const { tr, count } = filtered(state, edits, rest);
  const report = () => then(tr.docChanged && view.state.doc === state.doc ? 0 : count);
  dispatch(view, () => tr);
  whenApplied(view, report, { dropped: () => then(0) });
}

function applyOne(
  call: Call,
  answer: Replacements | null,
  since: ChangeDesc,
  search: Search,
): Outcome | Promise<Outcome> {
  const { view, cursor } = call;
  const { state } = view;
  if (state.readOnly) return DONE;
  if (!answer) return step(call, "nearest", { isFirst: true });
  const { edits, lost } = editsFor(state, search, answer, since);
  const match = call.selection(state);
  const priorEffects: StateEffect<unknown>[] = [];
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
    const counts = { made, skipped: answer.skipped, lost, refused: edits.length - made };
    if (made === 0) {
      const notice = skipReasons(state, counts).join(" ");
      return void priorEffects.push(...resultEffects(counts, notice, notice));
    }
    cursor.detached &&= end;
    const line = state.doc.lineAt(match.from).number;
    priorEffects.push(
      ...resultEffects(counts, `${state.phrase("replaced match on line $", line)}.`, null),
    );
  });
  // Queued now, so that the call follows the edit. It is not asked before the edit has been made.
  return step(call, "next", { isFirst: true, priorEffects });
}

function applyAll(
  call: Call,
  answer: Replacements,
  since: ChangeDesc,
  search: Search,
): Promise<Outcome> {
  const { view } = call;
  const { state } = view;
  const { edits, lost } = editsFor(state, search, answer, since);
  let finish: (outcome: Outcome) => void;
  const outcome = new Promise<Outcome>((resolve) => (finish = resolve));
  const rest = () => ({ userEvent: "input.replace.all" });
  apply(view, edits, rest, (made) => {
    const counts = { made, skipped: answer.skipped, lost, refused: edits.length - made };
    finish({ kind: "replacedAll", counts });
    // A group reports once, for all its editors.
    if (!call.group && !call.isOrphaned) dispatch(view, () => reportOf(state, counts));
  });
  return outcome;
}
