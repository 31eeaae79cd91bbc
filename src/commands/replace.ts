import { getSearchQuery } from "@codemirror/search";
import {
  ChangeSet,
  EditorSelection,
  Text,
  type ChangeDesc,
  EditorState,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView, type Command } from "@codemirror/view";
import { Spans, type Replacements, type Template } from "../../worker/protocol/index.js";
import { resultsOnly, setFindings } from "../state/findings.js";
import { formatNumber } from "../state/format.js";
import { mapMatches } from "../state/mapping.js";
import { getSearchOptions } from "../state/options.js";
import { byCommand } from "../state/origin.js";
import { searchCommand, type Call } from "./call.js";
import { step } from "./navigate.js";

export function canReplace(state: EditorState): boolean {
  return !state.readOnly && getSearchOptions(state).minFragment === 0;
}

function templateOf(state: EditorState): Template {
  const { replace, literal } = getSearchQuery(state);
  return { text: replace, literal, preserveCase: getSearchOptions(state).preserveCase };
}

/** The changes for the present document. A match that `since` has touched is left alone. */
function changesFor({ view, search }: Call, { spans, inserts }: Replacements, since: ChangeDesc) {
  const { state } = view;
  // The worker's line break is \n, whatever the editor's separator.
  const lineBreak = state.facet(EditorState.lineSeparator) ? "\n" : /\r\n?|\n/;
  const toText = (insert: string) => Text.of(insert.split(lineBreak));
  const shared = typeof inserts === "string" ? toText(inserts) : null;
  const specs = new Spans(spans).matches(null).map(({ from, to }, index) => {
    return { from, to, insert: shared ?? toText(inserts[index]) };
  });
  // For these, an edit anywhere may have undone a match.
  const looksAround =
    search.test !== undefined || (search.query.regexp && /\(\?<?[=!]/.test(search.query.search));
  const kept = looksAround && !since.empty ? [] : mapMatches(specs, since, search.query);
  return {
    count: kept.length,
    changes: ChangeSet.of(kept, state.doc.length),
    lost: specs.length - kept.length,
  };
}

/** Dispatches a replacement, and returns how many of its changes the host's filters let through. */
function apply(view: EditorView, count: number, spec: TransactionSpec): number {
  const tr = view.state.update({ ...spec, annotations: byCommand.of("command") });
  let passed = 0;
  if (tr.changes === spec.changes) passed = count;
  else tr.changes.iterChangedRanges(() => passed++, true);
  view.dispatch(tr);
  return Math.min(passed, count);
}

function leftNotice(state: EditorState, skipped: number): string {
  return state.phrase("Left $ that matched only part of a character.", formatNumber(skipped));
}

/** Replaces the selected match and selects the next. If none is selected, it only selects one. */
export const replaceNext: Command = searchCommand((call) => {
  const { view, cursor } = call;
  if (!canReplace(view.state)) return false;
  const template = templateOf(view.state);
  call.enqueue<"replaceOne">(
    {
      name: "replaceOne",
      args: (state) => ({ selection: call.selection(state), template }),
      done(answer, since) {
        const { state } = view;
        if (state.readOnly) return;
        const replacement = answer && changesFor(call, answer, since);
        if (replacement?.count) {
          const { changes } = replacement;
          const { from, to } = call.selection(state);
          const end = EditorSelection.cursor(changes.mapPos(to, 1));
          const said = state.phrase("replaced match on line $", state.doc.lineAt(from).number);
          const selection = cursor.detached ? undefined : end;
          if (apply(view, 1, { changes, selection, userEvent: "input.replace" }) > 0) {
            view.dispatch(resultsOnly(EditorView.announce.of(`${said}.`)));
            cursor.detached &&= end;
          }
        } else if (answer?.skipped) {
          view.dispatch(resultsOnly(setFindings.of({ notice: leftNotice(state, 1) })));
        }
        step(call, answer ? "next" : "nearest", { first: true });
      },
    },
    { essential: true },
  );
  return true;
});

/** Replaces every match, in one transaction. */
export const replaceAll: Command = searchCommand((call) => {
  const { view } = call;
  if (!canReplace(view.state)) return false;
  const template = templateOf(view.state);
  call.enqueue<"replaceAll">(
    {
      name: "replaceAll",
      args: () => template,
      done(answer, since) {
        const { state } = view;
        if (state.readOnly) return;
        const { count, changes, lost } = changesFor(call, answer, since);
        const replaced = count && apply(view, count, { changes, userEvent: "input.replace.all" });
        const said = [`${state.phrase("replaced $ matches", formatNumber(replaced))}.`];
        if (answer.skipped > 0) said.push(leftNotice(state, answer.skipped));
        if (lost > 0)
          said.push(state.phrase("Left $ because the text kept changing.", formatNumber(lost)));
        const notice = said.join(" ");
        view.dispatch(resultsOnly(EditorView.announce.of(notice), setFindings.of({ notice })));
      },
    },
    { essential: true },
  );
  return true;
});
