// Selecting the matches that the worker has listed, and saying how many.
import { EditorSelection, EditorState, type ChangeDesc } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { detailOf, limits, Spans, type Answer, type Range } from "../../worker/protocol/index.js";
import { dispatch } from "../client/dispatch.js";
import { setFindings } from "../state/findings.js";
import { countPhrase, formatNumber } from "../state/format.js";
import { mapMatches } from "../state/mapping.js";
import { byCommand } from "../state/origin.js";
import type { Call } from "./call.js";
import { askHostToReveal } from "./reveal.js";

/** With more selections, each key takes CodeMirror a noticeable time. */
const MANY_SELECTIONS = 1000;

/** The match that the selection is or is in, or else the next, or else the last. */
function nearestIndex(matches: readonly Range[], { from }: Range): number {
  const next = matches.findIndex((match) => match.from >= from);
  if (next < 0) return matches.length - 1;
  return next > 0 && matches[next].from > from && matches[next - 1].to > from ? next - 1 : next;
}

export function selectAll(
  call: Call,
  { spans, count }: Answer<"matches">,
  changes: ChangeDesc,
): void {
  const { view, search } = call;
  const matches = new Spans(spans).matches(detailOf(search.query));
  const ranges = mapMatches(matches, changes).map(({ from, to }) =>
    EditorSelection.range(from, to),
  );
  if (ranges.length === 0 || call.cursor.detached) return;
  const { state } = view;
  const main = nearestIndex(ranges, state.selection.main);
  void askHostToReveal(call, ranges[main]);
  if (view.state.doc !== state.doc) return;
  const figures = [ranges.length, count].map((figure) => formatNumber(figure));
  const said = countPhrase(state, ranges.length, "Selected 1 match.", "Selected $ matches.");
  let notice = null;
  if (count > 1 && !state.facet(EditorState.allowMultipleSelections)) {
    notice = state.phrase("This editor allows one selection only.");
  } else if (count > MANY_SELECTIONS) {
    const limited = state.phrase(
      "Selected the first $1 of $2 matches, which is the limit.",
      ...figures,
    );
    const warning = state.phrase(
      "Typing will be slow with so many cursors. Replace all is faster.",
    );
    notice = `${count > limits.selections ? limited : said} ${warning}`;
  }
  dispatch(view, () => ({
    selection: EditorSelection.create(ranges, main),
    effects: [setFindings.of({ notice }), EditorView.announce.of(notice ?? said)],
    userEvent: "select.search.matches",
    annotations: byCommand.of("command"),
  }));
}
