import {
  EditorSelection,
  EditorState,
  type SelectionRange,
  type StateEffect,
} from "@codemirror/state";
import { EditorView, type Command } from "@codemirror/view";
import {
  detailOf,
  limits,
  Spans,
  type Direction,
  type Range,
} from "../../worker/protocol/index.js";
import { searchConfig } from "../state/config.js";
import { resultsOnly, setAnswer, setFindings } from "../state/findings.js";
import { formatNumber } from "../state/format.js";
import { mapMatches, survivor } from "../state/mapping.js";
import { byCommand } from "../state/origin.js";
import { searchField } from "../state/results.js";
import { searchCommand, type Call } from "./call.js";

/** How much of its line is read out on either side of a match. */
const ANNOUNCED_CONTEXT = 30;

function announcement(state: EditorState, { from, to }: Range): StateEffect<string> {
  const line = state.doc.lineAt(from);
  const end = Math.min(to + ANNOUNCED_CONTEXT, from + 4 * ANNOUNCED_CONTEXT, line.to);
  const text = state.doc.sliceString(Math.max(line.from, from - ANNOUNCED_CONTEXT), end);
  const [match, onLine] = [state.phrase("current match"), state.phrase("on line")];
  return EditorView.announce.of(`${match}. ${text} ${onLine} ${line.number}.`);
}

interface StepSettings {
  /** Where to start, if not from the selection. */
  origin?(state: EditorState): Range;
  /** It follows typing in the field, and is of no use once the query has changed again. */
  incremental?: boolean;
  first?: boolean;
}

/** The text whose marks are wanted. */
export function rangesToMark(view: EditorView): readonly Range[] {
  return view.state.field(searchField).shown ? view.visibleRanges : [];
}

/** One question and one transaction bring the match, the count and the marks around it. */
export function step(call: Call, direction: Direction, settings: StepSettings = {}): boolean {
  const { view, cursor } = call;
  const { origin = (state: EditorState) => call.selection(state), incremental, first } = settings;
  call.enqueue<"step">(
    {
      name: "step",
      args: (state) => ({ selection: origin(state), direction, ranges: rangesToMark(view) }),
      obsolete: () => incremental === true && !call.isCurrent,
      done(answer, since) {
        const results = call.isCurrent ? [setAnswer.of({ ...answer, since })] : [];
        if (answer.count === 0) return view.dispatch(resultsOnly(...results));
        const target = survivor(answer.selection, since);
        if (!target) return void step(call, direction, { ...settings, first: true });
        const range = EditorSelection.range(target.from, target.to);
        if (cursor.detached) {
          cursor.detached = range;
          return view.dispatch(resultsOnly(...results));
        }
        const { scrollToMatch } = view.state.facet(searchConfig);
        const effects = [scrollToMatch?.(range, view) ?? scrollTo(view, range), ...results];
        if (!incremental) effects.push(announcement(view.state, range));
        // A selection inside folded text unfolds it.
        view.dispatch({
          selection: range,
          effects,
          userEvent: "select.search",
          annotations: byCommand.of(incremental ? "seek" : "command"),
        });
      },
    },
    { first },
  );
  return true;
}

/** A match that is out of sight comes to the middle, where its surroundings show too. */
function scrollTo(view: EditorView, range: SelectionRange): StateEffect<unknown> {
  const top = view.documentTop + view.lineBlockAt(range.from).top;
  const box = view.scrollDOM.getBoundingClientRect();
  const isNear = top > box.top - view.defaultLineHeight && top < box.bottom;
  return EditorView.scrollIntoView(range, { y: isNear ? "nearest" : "center" });
}

/** Selects the next match, going round from the last to the first. */
export const findNext: Command = searchCommand((call) => step(call, "next"));

/** Selects the previous match, going round from the first to the last. */
export const findPrevious: Command = searchCommand((call) => step(call, "previous"));

/** Selects every match, up to a limit that the bar states when it is reached. */
export const selectMatches: Command = searchCommand((call) => {
  const { view, search } = call;
  call.enqueue<"matches">({
    name: "matches",
    args: () => limits.selections,
    done({ spans, count }, changes) {
      const matches = new Spans(spans).matches(detailOf(search.query));
      const ranges = mapMatches(matches, changes).map(({ from, to }) =>
        EditorSelection.range(from, to),
      );
      if (ranges.length === 0 || call.cursor.detached) return;
      const { state } = view;
      const figures = [ranges.length, count].map(formatNumber);
      let notice = null;
      if (count > 1 && !state.facet(EditorState.allowMultipleSelections)) {
        notice = state.phrase("This editor allows one selection only.");
      } else if (count > limits.selections) {
        notice = state.phrase(
          "Selected the first $1 of $2 matches, which is the limit.",
          ...figures,
        );
      }
      view.dispatch({
        selection: EditorSelection.create(ranges),
        effects: [
          setFindings.of({ notice }),
          EditorView.announce.of(notice ?? state.phrase("Selected $ matches.", figures[0])),
        ],
        userEvent: "select.search.matches",
        annotations: byCommand.of("command"),
      });
    },
  });
  return true;
});
