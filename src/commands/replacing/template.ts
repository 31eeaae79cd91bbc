// The replacement as the worker takes it, and whether it is being previewed.
import { getSearchQuery } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import type { Template } from "../../../worker/protocol/index.js";
import { getSearchOptions } from "../../state/options.js";
import { previewOpen } from "../../state/panels.js";
import type { Asked } from "../../state/query.js";
import { searchField } from "../../state/results.js";
import { groupCommandsOf } from "../command.js";

export function canReplace(
  state: EditorState,
  { minFragment }: { minFragment: number } = getSearchOptions(state),
): boolean {
  return (!state.readOnly || groupCommandsOf(state) !== undefined) && minFragment === 0;
}

export function templateOf(state: EditorState, asked?: Asked): Template {
  const { replace: text, literal } = asked?.query ?? getSearchQuery(state);
  const { preserveCase, extendedReplace: extended } = asked?.options ?? getSearchOptions(state);
  return {
    text,
    literal,
    preserveCase,
    extended,
    lineSeparator: state.facet(EditorState.lineSeparator),
  };
}

export function sameTemplate(a: Template | null, b: Template | null): boolean {
  if (!a || !b) return a === b;
  return (Object.keys(a) as (keyof Template)[]).every((name) => a[name] === b[name]);
}

export const isPreviewing = (state: EditorState) => previewOpen(state) && canReplace(state);

/** Otherwise the preview follows from the marks alone. */
export function previewNeedsWorker(state: EditorState): boolean {
  const { regexp, overlap } = state.field(searchField).search.query;
  return isPreviewing(state) && (regexp || overlap);
}
