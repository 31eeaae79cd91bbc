import { searchPanelOpen } from "@codemirror/search";
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { searchConfig } from "./config.js";

export const showList = StateEffect.define<boolean>();

/** Whether the list of results has been asked for. In a group it shows only beside the bar. */
export const listField = StateField.define<boolean>({
  create: (state) => state.facet(searchConfig).results,
  update: (open, tr) =>
    tr.effects.reduce((shown, effect) => (effect.is(showList) ? effect.value : shown), open),
});

export function listOpen(state: EditorState): boolean {
  const isAsked = state.field(listField, false) ?? false;
  return isAsked && (!state.facet(searchConfig).group || searchPanelOpen(state));
}
