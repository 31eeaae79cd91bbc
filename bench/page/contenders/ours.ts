// The whole package: from dispatching a query to its total in the editor's state.
import { openSearchPanel } from "@codemirror/search";
import type { EditorView } from "@codemirror/view";
import type { SearchOptions } from "codemirror-worker-search";
import { setQuery, settledCount, type QuerySpec } from "../editor.js";
import { lull, measure, pause, type Timed } from "../timing.js";

export type EndToEnd = (query: QuerySpec, options?: Partial<SearchOptions>) => Promise<Timed>;

export function endToEnd(view: EditorView): EndToEnd {
  openSearchPanel(view);
  let lastFolding = "";
  return (query, options = {}) => {
    const { caseSensitive = false, regexp } = query;
    const { normalize = true, ignoreTypography = false, spacing = "exact" } = options;
    const foldingOptions = { normalize, ignoreTypography, spacing };
    const folding = JSON.stringify([caseSensitive, foldingOptions]);
    return measure(
      () => {
        setQuery(view, query, options);
        return settledCount(view);
      },
      // Another query in between, so that nothing is left of the last run.
      async () => {
        setQuery(view, { search: "\u0001", caseSensitive, regexp }, foldingOptions);
        await settledCount(view);
        await (folding === lastFolding ? pause(20) : lull(view.state.doc.length / 1e6));
        lastFolding = folding;
      },
    );
  };
}
