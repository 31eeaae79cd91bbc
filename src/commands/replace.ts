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

export function templateOf(state: EditorState): Template {
  const { replace: text, literal } = getSearchQuery(state);
  const { preserveCase, extendedReplace: extended } = getSearchOptions(state);
  return {
    text,
    literal,
    preserveCase,
    extended,
    lineSeparator: state.facet(EditorState.lineSeparator),
  };
}

/** Every `\n` is a line break, unless it was captured from inside a line and is to stay so. */
function textOf(insert: string, staysInLine: boolean[] = []): Text {
  const lines: string[] = [];
  insert.split("\n").forEach((part, index) => {
    if (staysInLine[index - 1]) lines[lines.length - 1] += `\n${part}`;
    else lines.push(part);
  });
  return Text.of(lines);
}

/** The changes for the present document. A match that `since` has touched is left alone. */
function changesFor({ view, search }: Call, answer: Replacements, since: ChangeDesc) {
  const { state } = view;
  const { spans, inserts, feedSources } = answer;
  const isInLine = (source: number) => {
    const position = source < 0 ? source : since.mapPos(source, 1);
    return position >= 0 && position < state.doc.lineAt(position).to;
  };
  const shared = typeof inserts === "string" ? textOf(inserts) : null;
  const specs = new Spans(spans).matches(null).map(({ from, to }, index) => {
    return {
      from,
      to,
      insert: shared ?? textOf(inserts[index], feedSources[index]?.map(isInLine)),
    };
  });
  // For these, an edit anywhere may have undone a match.
  const looksAround =
    search.test !== undefined || (search.query.regexp && /\(\?<?[=!]/.test(search.query.search));
  const kept = looksAround && !since.empty ? [] : mapMatches(specs, since);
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
