import type { EditorState } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { optionsField } from "../state/options.js";
import { marksShown } from "../state/results.js";

const scopeMark = Decoration.mark({ class: "cm-search-scope" });

const shadedIn = (state: EditorState) =>
  marksShown(state) ? state.field(optionsField).within : null;

/** Only the ranges in the viewport: at each edit CodeMirror compares all that it is given. */
function shade({ state, viewport }: EditorView) {
  const ranges = (shadedIn(state) ?? []).flatMap((range) => {
    const [from, to] = [Math.max(range.from, viewport.from), Math.min(range.to, viewport.to)];
    return from < to ? scopeMark.range(from, to) : [];
  });
  return Decoration.set(ranges, true);
}

/** Shades the `within` ranges. */
export const scopeShading = ViewPlugin.define(
  (view) => ({
    marks: shade(view),
    update({ startState, state, viewportChanged, docChanged }: ViewUpdate) {
      if (viewportChanged || docChanged || shadedIn(startState) !== shadedIn(state))
        this.marks = shade(view);
    },
  }),
  {
    provide: (plugin) =>
      EditorView.outerDecorations.of((view) => view.plugin(plugin)?.marks ?? Decoration.none),
  },
);
