// Bringing a match into sight.
import type { SelectionRange, StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Range } from "../../worker/protocol/index.js";
import { folds } from "../client/loader.js";
import { hostSettings } from "../state/stock-config.js";
import { isInSight } from "./sight.js";

export function unfold({ state }: EditorView, match: Range): StateEffect<unknown>[] {
  return folds.loaded?.unfold(state, match) ?? [];
}

/** A match that is out of sight comes to the middle, where its surroundings show too. */
function scrollTo(view: EditorView, range: SelectionRange): StateEffect<unknown> {
  const isNear = isInSight(view, view.documentTop + view.lineBlockAt(range.from).top);
  return EditorView.scrollIntoView(range, { y: isNear ? "nearest" : "center" });
}

/** With a `place` that typing has left, the folds that it opens close again when typing leads elsewhere. */
export function reveal(
  view: EditorView,
  range: SelectionRange,
  place: { peeked: Range[] } | null,
): StateEffect<unknown>[] {
  const { scrollToMatch } = view.state.facet(hostSettings);
  const opened = place ? folds.loaded?.peek(view.state, range, place) : unfold(view, range);
  return [scrollToMatch?.(range, view) ?? scrollTo(view, range), ...(opened ?? [])];
}
