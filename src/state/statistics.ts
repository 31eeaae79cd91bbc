import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { searchConfig } from "./config.js";

export const showStatistics = StateEffect.define<boolean>();

export const statisticsField = StateField.define<boolean>({
  create: (state) => state.facet(searchConfig).statistics,
  update: (open, tr) =>
    tr.effects.reduce((shown, effect) => (effect.is(showStatistics) ? effect.value : shown), open),
});

export function statisticsOpen(state: EditorState): boolean {
  return state.field(statisticsField, false) ?? false;
}
