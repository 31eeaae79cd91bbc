import { Prec, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import { searchField } from "../../state/results.js";
import { statisticsOpen } from "../../state/panels.js";

export const setTextMarks = StateEffect.define<DecorationSet>();

/** What the panel draws on the text: the shading, or the trace. It holds for one text and query. */
export const textMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { docChanged, effects, startState, state }) {
    const isSameSearch = state.field(searchField).search === startState.field(searchField).search;
    if (docChanged || !isSameSearch || !statisticsOpen(state)) return Decoration.none;
    return effects.reduce((last, effect) => (effect.is(setTextMarks) ? effect.value : last), marks);
  },
  // Inside the marks of matches, which they would otherwise cut into pieces.
  provide: (field) => Prec.highest(EditorView.decorations.from(field)),
});
