// Whether the bar, the list of results and the preview are open, and what the side panel shows.
import { getSearchQuery, searchPanelOpen } from "@codemirror/search";
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { algorithmIds, type AlgorithmId } from "../../worker/protocol/index.js";
import { definedIn, searchConfig } from "./config.js";
import { isByPerson } from "./origin.js";

/** Tells a member whether any of its group has the bar open. */
export const setGroupBar = StateEffect.define<boolean>();

/** Where the bar is open: in this editor, or in another of its group. */
export const barField = StateField.define<"here" | "inGroup" | null>({
  create: (state) => (searchPanelOpen(state) ? "here" : null),
  update(where, { state, effects }) {
    if (searchPanelOpen(state)) return "here";
    const told = effects.findLast((effect) => effect.is(setGroupBar))?.value as boolean | undefined;
    return (told ?? where === "inGroup") && state.facet(searchConfig).group ? "inGroup" : null;
  },
});

export const barOpen = (state: EditorState) => Boolean(state.field(barField, false));

export const showPreview = StateEffect.define<boolean>();

export const previewField = StateField.define<boolean>({
  create: () => false,
  update: (isOn, { state, effects }) =>
    barOpen(state) &&
    state.facet(searchConfig).preview &&
    effects.reduce((last, effect) => (effect.is(showPreview) ? effect.value : last), isOn),
});

export const previewOpen = (state: EditorState) => state.field(previewField, false) ?? false;

export const showList = StateEffect.define<boolean>();
/** Whether the list has been asked for. In a group it shows only beside the bar. */
export const listField = StateField.define<boolean>({
  create: (state) => state.facet(searchConfig).results,
  update: (open, tr) =>
    tr.effects.reduce((shown, effect) => (effect.is(showList) ? effect.value : shown), open),
});

export function listOpen(state: EditorState): boolean {
  const isAsked = state.field(listField, false) ?? false;
  return isAsked && (!state.facet(searchConfig).group || searchPanelOpen(state));
}

/** What the side panel shows. */
export interface StatisticsView {
  open: boolean;
  tab: "compare" | "growth" | "trace";
  /** It lies below the text, and takes all but a few lines of the editor. For a short text. */
  wide: boolean;
  /** The trace's first matcher. With null, the live algorithm, or Horspool for "auto". */
  matcher: AlgorithmId | null;
  /** The one that it races. With null, Shift-And, or Horspool against that. */
  rival: AlgorithmId | "none" | null;
  /** The position at which the trace starts. With null, that goes by the text and the cursor. */
  from: number | null;
  /** How many steps of the trace have been taken. */
  step: number;
}

const isCount = (value: unknown) => Number.isInteger(value) && Number(value) >= 0;
const oneOf =
  (...values: unknown[]) =>
  (value: unknown) =>
    values.includes(value);
const ACCEPTS: Record<keyof StatisticsView, (value: unknown) => boolean> = {
  open: oneOf(true, false),
  tab: oneOf("compare", "growth", "trace"),
  wide: oneOf(true, false),
  matcher: oneOf(null, ...algorithmIds),
  rival: oneOf(null, "none", ...algorithmIds),
  from: (value) => value === null || isCount(value),
  step: isCount,
};

function merged(view: StatisticsView, changes: Partial<StatisticsView>): StatisticsView {
  for (const [name, value] of Object.entries(definedIn(changes)))
    if (!Object.hasOwn(ACCEPTS, name) || !ACCEPTS[name as keyof StatisticsView](value))
      throw new RangeError(`The side panel cannot have ${JSON.stringify(value)} as its "${name}".`);
  return { ...view, ...definedIn(changes) };
}

const CLOSED: StatisticsView = {
  open: false,
  tab: "compare",
  wide: false,
  matcher: null,
  rival: null,
  from: null,
  step: 0,
};

/** Changes some of what the side panel shows. */
export const setStatisticsView = StateEffect.define<Partial<StatisticsView>>();

export const statisticsField = StateField.define<StatisticsView>({
  create: (state) => ({ ...CLOSED, open: state.facet(searchConfig).statistics }),
  update(view, tr) {
    const [before, now] = [getSearchQuery(tr.startState), getSearchQuery(tr.state)];
    const isOtherTrace =
      before.search !== now.search ||
      before.caseSensitive !== now.caseSensitive ||
      (tr.docChanged && isByPerson(tr)) ||
      (tr.selection !== undefined && view.from !== null);
    let next =
      isOtherTrace && (view.step > 0 || view.from !== null)
        ? { ...view, from: null, step: 0 }
        : view;
    for (const effect of tr.effects)
      if (effect.is(setStatisticsView)) next = merged(next, effect.value);
    return next;
  },
});

/** What the side panel shows, or will when it is opened. */
export function getStatisticsView(state: EditorState): StatisticsView {
  return state.field(statisticsField, false) ?? CLOSED;
}

export const statisticsOpen = (state: EditorState) => getStatisticsView(state).open;
