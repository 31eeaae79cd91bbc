import { setSearchQuery, type SearchQuery } from "@codemirror/search";
import {
  EditorSelection,
  Prec,
  type EditorState,
  type SelectionRange,
  type StateEffect,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView, ViewPlugin, type Command } from "@codemirror/view";
import { limits, type Direction, type Range, type View } from "../../worker/protocol/index.js";
import { stepNearby } from "../../worker/queries/literal/nearby.js";
import { clientOf } from "../client/client.js";
import { dispatch } from "../client/dispatch.js";
import { folds } from "../client/loader.js";
import type { Job } from "../client/queue.js";
import { resultsOnly, setAnswer, toast } from "../state/findings.js";
import { getSearchOptions } from "../state/options.js";
import { byCommand, typedInBar } from "../state/origin.js";
import { sameSearch, searchOf } from "../state/query.js";
import { marksShown, searchField } from "../state/results.js";
import { Call, type Ending, type Outcome } from "./call.js";
import { groupCommandsOf, searchCommand } from "./command.js";
import { goBack, originOf, peekFrom, placeLeft, placeToLeave, wayBack } from "./place.js";
import { previewNeedsWorker } from "./replacing/template.js";
import { askHostToReveal, scrollToMatch, unfold } from "./reveal.js";
import { selectAll } from "./selecting.js";
import { coversOf } from "./sight.js";
import { tallies } from "./tallies.js";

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
  /** It is the second half of a command, and goes ahead of the others. */
  isFirst?: boolean;
  /** The announcement of the command's first half. Dispatched sooner, it would be cut off by the step's. */
  priorEffects?: StateEffect<unknown>[];
  /** Go with the selection, if a match is selected. */
  onLanding?: StateEffect<unknown>[];
}

/** The text whose marks are wanted, and whether their preview is. */
export function whatToMark({ state, visibleRanges }: EditorView): Omit<View, "selection"> {
  return {
    ranges: marksShown(state) ? visibleRanges : [],
    wantsPreview: previewNeedsWorker(state),
  };
}

/** Whether a step has gone round the end of the text to reach this match. A lone match has gone nowhere. */
function hasGoneRound(origin: Range, direction: Direction, match: Range): boolean {
  if (typeof direction === "number") return false;
  return direction === "previous" ? match.from > origin.from : match.from < origin.from;
}

export function wrapToast(state: EditorState, direction: Direction): StateEffect<unknown>[] {
  const match =
    direction === "previous" ? "Wrapped to the last match" : "Wrapped to the first match";
  return toast(state.phrase(match));
}

export const missToast = (state: EditorState) => toast(state.phrase("No results"));

function selecting(
  view: EditorView,
  range: SelectionRange,
  results: StateEffect<unknown>[],
  incremental: boolean,
): TransactionSpec {
  const { place, effects: opened } = incremental
    ? peekFrom(view, placeToLeave(view), range)
    : { place: null, effects: unfold(view, range) };
  const effects = [scrollToMatch(view, range), ...opened, ...results];
  if (!incremental) effects.push(announcement(view.state, range));
  const annotations = [byCommand.of(incremental ? "seek" : "command"), placeLeft.of(place)];
  return { selection: range, effects, userEvent: "select.search", annotations };
}

/** Selects a match, in one transaction with the results that came with it. */
function select(
  { view, cursor }: Call,
  match: Range,
  results: StateEffect<unknown>[],
  incremental: boolean,
): void {
  const range = EditorSelection.range(match.from, match.to);
  if (cursor.detached) {
    cursor.detached = range;
    return dispatch(view, () => resultsOnly(...results));
  }
  const spec = selecting(view, range, results, incremental);
  dispatch(view, () => spec);
}

/** The whole transaction for a new query, if the worker's answer to it is already known. */
export function seekAhead(view: EditorView, query: SearchQuery): Transaction | null {
  const { state } = view;
  const search = searchOf(state, { query, options: getSearchOptions(state) });
  const found = view.plugin(tallies)?.seekFor(search);
  if (!found) return null;
  const { count, current, from, to } = found;
  const selection = EditorSelection.range(from, to);
  // The highlighter finds the marks of plain text itself.
  const marks = { marks: new Int32Array(), covered: [], coverage: null, termCounts: null };
  const answer = { ...marks, count, current: current || null, selection, since: state.changes() };
  const tr = state.update(
    { effects: [setSearchQuery.of(query), setAnswer.of(answer)], annotations: typedInBar.of(true) },
    count > 0 ? selecting(view, selection, [], true) : (wayBack(view) ?? {}),
  );
  // A host's filter may refuse the selection, and the key with it, or may change the query.
  const made = tr.state.field(searchField, false);
  const isAsMade = made?.status === "done" && made.located && sameSearch(made.search, search);
  // Its `scrollToMatch` may have dispatched.
  return isAsMade && view.state === state ? tr : null;
}

/** A match of plain text near the cursor, found on this thread. */
function matchNearby(
  { view, search, group }: Call,
  selection: Range,
  direction: Direction,
): Range | null {
  if (search.test || search.query.syntax !== "all" || typeof direction === "number") return null;
  const match = stepNearby(view.state.doc, { selection, direction, wraps: !group }, search.query);
  return match && (folds.loaded || coversOf(view, match).length === 0) ? match : null;
}

/** One question and one transaction bring the match, the count and the marks around it. */
export async function step(
  call: Call,
  direction: Direction,
  settings: StepSettings = {},
): Promise<Outcome> {
  const { view } = call;
  const { origin = (state: EditorState) => call.selection(state), incremental = false } = settings;
  const { isFirst, priorEffects = [], onLanding = [] } = settings;
  // A group goes back once none of its editors has a match.
  const missed = () => incremental && !call.group && call.isCurrent && goBack(view);
  let start: Range | undefined;
  let revealing: Promise<unknown> | undefined;
  /** Where the matches start that the host has been asked to uncover. */
  const uncovered: number[] = [];
  const land = (match: Range, results: StateEffect<unknown>[]): Ending => {
    const shows = !call.cursor.detached;
    if (shows && !revealing && (revealing = call.group?.reveal())) return;
    // An edit may have brought another match meanwhile. A text that keeps changing must not keep it waiting.
    const isCovered = shows && !uncovered.includes(match.from) && uncovered.push(match.from) <= 2;
    const after = isCovered && askHostToReveal(call, match);
    if (after) {
      dispatch(view, () => resultsOnly(...results.filter((effect) => effect.is(setAnswer))));
      return call.enqueue({ ...job, isFirst: true, after });
    }
    const isWrap = !incremental && hasGoneRound(origin(view.state), direction, match);
    const effects = [...results, ...(isWrap ? wrapToast(view.state, direction) : onLanding)];
    select(call, match, effects, incremental);
  };
  const job: Job<"step", Ending> = {
    name: "step",
    isFirst,
    args: (state) => ({ selection: (start = origin(state)), direction, ...whatToMark(view) }),
    obsolete: () => incremental && !call.isCurrent,
    early(state) {
      const match = matchNearby(call, origin(state), direction);
      return match && (() => land(match, priorEffects));
    },
    survives: (answer, since) =>
      answer.count === 0 || !since.touchesRange(answer.selection.from, answer.selection.to),
    done(answer, since) {
      const results = call.isCurrent
        ? [...priorEffects, setAnswer.of({ ...answer, since })]
        : priorEffects;
      const { from, to } = answer.selection;
      if (incremental && since.empty && start?.from === originOf(view))
        view
          .plugin(tallies)
          ?.remember(call.search, { from, to, count: answer.count, current: answer.current ?? 0 });
      // In a group it is the next editor's turn, where one editor would go round.
      const goesRound = answer.count > 0 && !call.group && typeof direction !== "number";
      if (!answer.wrapped || goesRound)
        return land({ from: since.mapPos(from), to: since.mapPos(to) }, results);
      missed();
      // A replacement of the last match is no miss.
      const isMiss = answer.count === 0 && !incremental && !call.group && priorEffects.length === 0;
      dispatch(view, () => resultsOnly(...results, ...(isMiss ? missToast(view.state) : [])));
      return { kind: "reachedEnd", direction, incremental };
    },
    failed: missed,
  };
  const outcome = await call.enqueue(job);
  if (!revealing) return outcome;
  // The text may have changed while the host showed the editor, so the worker is asked again.
  await revealing;
  return call.enqueue(job);
}

/** Selects the match that is nearest to where typing began. */
export function seek(call: Call): Promise<Outcome> {
  return step(call, "nearest", {
    incremental: true,
    origin: () => ({ from: originOf(call.view), to: originOf(call.view) }),
  });
}

/** Selects this editor's nth match, counted from 1. If it has fewer, nothing happens. */
export function goToMatch(view: EditorView, number: number): boolean {
  if (!Number.isInteger(number) || number < 1)
    throw new RangeError("A match's number must be a whole number from 1.");
  return searchCommand(
    (call) => step(call, number - 1),
    (group, ...rest) => group.runHere(...rest),
  )(view);
}

/** Selects the next match, going round from the last to the first. */
export const findNext: Command = searchCommand((call) => step(call, "next"));

/** Selects the previous match, going round from the first to the last. */
export const findPrevious: Command = searchCommand((call) => step(call, "previous"));

/** Selects every match, up to a limit that the bar states when it is reached. */
export const selectMatches: Command = searchCommand((call) =>
  call.enqueue<"matches">({
    name: "matches",
    args: () => ({ offset: 0, limit: limits.selections }),
    done: (answer, changes) => selectAll(call, answer, changes),
  }),
);

/** Typing in the bar selects the nearest match. It asks before any other plugin has drawn a thing. */
export const seekOnTyping = Prec.highest(
  ViewPlugin.define((view) => ({
    update({ transactions }) {
      const lacksAnswer = (tr: Transaction) =>
        tr.annotation(typedInBar) && !tr.effects.some((effect) => effect.is(setAnswer));
      const call = transactions.some(lacksAnswer) && Call.begin(view);
      // A group starts from wherever its selection is.
      if (!call || groupCommandsOf(view.state)) return;
      // The field has been emptied.
      if (call.search.query.search === "")
        return queueMicrotask(() => call.isCurrent && goBack(view));
      void seek(call);
      clientOf(view)?.postNow();
    },
  })),
);
