// What the bar must say for as long as it holds, since it keeps text from being searched.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { clientOf } from "../../client/client.js";
import type { LineAndColumn } from "../../client/syntax/syntax-ranges.js";
import { groupOf } from "../../groups/group.js";
import { formatNumber } from "../../state/format.js";
import { getSearchOptions } from "../../state/options.js";
import { isLost } from "../../state/within.js";

function parserStopped(state: EditorState, stop: LineAndColumn & { label?: string }): string {
  const place = [stop.line, stop.column].map((number) => formatNumber(number));
  const text = "The parser stopped at line $1, column $2. What it skipped is not searched.";
  return (stop.label ? `${stop.label}: ` : "") + state.phrase(text, ...place);
}

export function caveatOf(view: EditorView, state: EditorState): string | null {
  const members = groupOf(state)?.members;
  const { within, syntax } = members?.shared.options ?? getSearchOptions(state);
  if (isLost(within))
    return state.phrase("The selection to search in was lost when the text changed.");
  const stop = syntax !== "all" && (members ?? clientOf(view))?.parserStoppedAt;
  return stop ? parserStopped(state, stop) : null;
}
