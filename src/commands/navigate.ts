import { EditorSelection, type EditorState, type StateEffect } from "@codemirror/state";
import { EditorView, type Command } from "@codemirror/view";
import { limits, type Direction, type Range } from "../../worker/protocol/index.js";
import { stepNearby } from "../../worker/queries/literal/nearby.js";
import { dispatch } from "../client/dispatch.js";
import { core } from "../client/loader.js";
import { resultsOnly, setAnswer } from "../state/findings.js";
import { mapIfUntouched } from "../state/mapping.js";
import { byCommand } from "../state/origin.js";
import { searchField } from "../state/results.js";
import { DONE, type Call, type Outcome } from "./call.js";
import { searchCommand } from "./command.js";
import type { Attempt } from "./early-step.js";
import { goBack, originOf, rememberPlace } from "./place.js";
import { reveal } from "./reveal.js";
import { coversOf } from "./sight.js";

const earlyStep = core.add(() => import("./early-step.js"));
const selecting = core.add(() => import("./selecting.js"));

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
  /** The announcement of the command's first half. Dispatched sooner, it would be cut off by the step's. */
  priorEffects?: StateEffect<unknown>[];
  /** A group's host has shown the editor. */
  isRevealed?: boolean;
  /** The next attempt, while the worker lacks some of the text. Null once only the whole text can tell. */
  attempt?: Attempt | null;
}

/** The text whose marks are wanted. */
export function rangesToMark(view: EditorView): readonly Range[] {
  return view.state.field(searchField).shown ? view.visibleRanges : [];
}

/**
 * One question and one transaction bring the match, the count and the marks around it. While the worker
 * lacks some of the text, the step lands as soon as its match is sure, and the count follows.
 */
export function step(
  call: Call,
  direction: Direction,
  settings: StepSettings = {},
): Promise<Outcome> {
  const { view, cursor } = call;
  const { origin = (state: EditorState) => call.selection(state), incremental = false } = settings;
  const { first, priorEffects = [], attempt } = settings;
  const wraps = !call.group;
  const obsolete = () => incremental && !call.isCurrent;
  // A group goes back once none of its editors has a match.
  const missed = () => incremental && !call.group && call.isCurrent && goBack(view);
  const land = (target: Range, results: StateEffect<unknown>[]): Outcome | Promise<Outcome> => {
    const range = EditorSelection.range(target.from, target.to);
    if (cursor.detached) {
      cursor.detached = range;
      dispatch(view, () => resultsOnly(...results));
      return DONE;
    }
    const shown = !settings.isRevealed && call.group?.reveal();
    // The text may have changed by then, so the worker is asked again.
    if (shown) return shown.then(() => step(call, direction, { ...settings, isRevealed: true }));
    if (incremental) rememberPlace(view);
    const effects = [...reveal(view, range, incremental), ...results];
    if (!incremental) effects.push(announcement(view.state, range));
    dispatch(view, () => ({
      selection: range,
      effects,
      userEvent: "select.search",
      annotations: byCommand.of(incremental ? "seek" : "command"),
    }));
    return DONE;
  };
  return call.enqueue<"step">(
    {
      name: "step",
      args: (state) => ({ selection: origin(state), direction, ranges: rangesToMark(view) }),
      obsolete,
      failed: missed,
      early(state) {
        const { query, test } = call.search;
        if (test || attempt === null || query.syntax !== "all") return null;
        const isNear = !attempt && typeof direction !== "number";
        const target =
          isNear && stepNearby(state.doc, { selection: origin(state), direction, wraps }, query);
        // The code that opens folds comes with the core.
        if (target && (core.isLoaded || coversOf(view, target).length === 0))
          return () => land(target, priorEffects);
        if (query.within || !core.isLoaded) return null;
        const { attemptStep, FIRST_ATTEMPT } = earlyStep();
        const next = attempt ?? FIRST_ATTEMPT;
        if (next.reach > state.doc.length) return null;
        const job = attemptStep(
          {
            origin,
            direction,
            wraps,
            presentText: () => view.state.doc,
            land: (found) => land(found, priorEffects),
            retry: (again) => step(call, direction, { ...settings, first: true, attempt: again }),
          },
          next,
        );
        return () => call.enqueue({ ...job, obsolete, failed: missed }, { first: true });
      },
      done(answer, since) {
        const results = call.isCurrent
          ? [...priorEffects, setAnswer.of({ ...answer, since })]
          : priorEffects;
        // In a group it is the next editor's turn, where one editor would go round.
        if (answer.wrapped && (answer.count === 0 || call.group || typeof direction === "number")) {
          missed();
          dispatch(view, () => resultsOnly(...results));
          return { kind: "reachedEnd", direction, incremental };
        }
        const target = mapIfUntouched(answer.selection, since);
        if (!target) return step(call, direction, { ...settings, first: true });
        return land(target, results);
      },
    },
    { first },
  );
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
  return searchCommand((call) => step(call, number - 1), "runHere")(view);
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
    done: (answer, changes) => selecting().selectAll(call, answer, changes),
  }),
);
