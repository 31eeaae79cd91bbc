import { Decoration, EditorView } from "@codemirror/view";
import { optionsField } from "../state/options.js";
import { searchField } from "../state/results.js";

const scopeMark = Decoration.mark({ class: "cm-search-scope" });

/** Shades the `within` ranges. */
export const scopeShading = EditorView.outerDecorations.compute(
  [searchField, optionsField],
  (state) => {
    const { within } = state.field(optionsField);
    if (!within || !state.field(searchField).shown) return Decoration.none;
    const { length } = state.doc;
    const ranges = within
      .filter(({ from, to }) => from < Math.min(to, length))
      .map(({ from, to }) => scopeMark.range(from, Math.min(to, length)));
    return Decoration.set(ranges, true);
  },
);
