// Whether the bar, the side panel, the list of results and the preview are open.
import { searchPanelOpen } from "@codemirror/search";
import { StateEffect, StateField, type EditorState, type StateEffectType } from "@codemirror/state";
import { searchConfig } from "./config.js";

function switchField(setting: "statistics" | "results", show: StateEffectType<boolean>) {
  return StateField.define<boolean>({
    create: (state) => state.facet(searchConfig)[setting],
    update: (open, tr) =>
      tr.effects.reduce((shown, effect) => (effect.is(show) ? effect.value : shown), open),
  });
}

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

export const showStatistics = StateEffect.define<boolean>();
export const statisticsField = switchField("statistics", showStatistics);

export function statisticsOpen(state: EditorState): boolean {
  return state.field(statisticsField, false) ?? false;
}

export const showList = StateEffect.define<boolean>();
/** Whether the list has been asked for. In a group it shows only beside the bar. */
export const listField = switchField("results", showList);

export function listOpen(state: EditorState): boolean {
  const isAsked = state.field(listField, false) ?? false;
  return isAsked && (!state.facet(searchConfig).group || searchPanelOpen(state));
}
