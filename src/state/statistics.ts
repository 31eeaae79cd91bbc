import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { Decoration, EditorView, type Command, type DecorationSet } from "@codemirror/view";
import { searchConfig } from "./config.js";

const showStatistics = StateEffect.define<boolean>();

export const statisticsField = StateField.define<boolean>({
  create: (state) => state.facet(searchConfig).statistics,
  update: (open, tr) =>
    tr.effects.reduce((shown, effect) => (effect.is(showStatistics) ? effect.value : shown), open),
});

export function statisticsOpen(state: EditorState): boolean {
  return state.field(statisticsField, false) ?? false;
}

export const setTraceMarks = StateEffect.define<DecorationSet>();

/** What the trace draws on the text. */
export const traceField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, tr) {
    if (tr.docChanged || !statisticsOpen(tr.state)) return Decoration.none;
    return tr.effects.reduce(
      (last, effect) => (effect.is(setTraceMarks) ? effect.value : last),
      marks,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Opens or closes the side panel. */
export const toggleStatistics: Command = (view) => {
  const open = view.state.field(statisticsField, false);
  if (open !== undefined) view.dispatch({ effects: showStatistics.of(!open) });
  return open !== undefined;
};
