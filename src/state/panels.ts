// Whether the side panel and the list of results are open.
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
