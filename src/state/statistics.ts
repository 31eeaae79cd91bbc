import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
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
