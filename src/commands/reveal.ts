// Bringing a match into sight.
import {
  EditorSelection,
  type SelectionRange,
  type StateEffect,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Range } from "../../worker/protocol/index.js";
import { core } from "../client/loader.js";
import { byCommand, originField, peekedField } from "../state/origin.js";
import { hostSettings } from "../state/stock-config.js";
import { isInSight } from "./sight.js";

/** Null where the page has no @codemirror/language, and so no folds. */
export const languageModule = core.add(() => import("./language.js").catch(() => null));

export function unfold({ state }: EditorView, match: Range): StateEffect<unknown>[] {
  return languageModule()?.unfold(state, match) ?? [];
}

/** A match that is out of sight comes to the middle, where its surroundings show too. */
function scrollTo(view: EditorView, range: SelectionRange): StateEffect<unknown> {
  const isNear = isInSight(view, view.documentTop + view.lineBlockAt(range.from).top);
  return EditorView.scrollIntoView(range, { y: isNear ? "nearest" : "center" });
}

/** With `isPeek`, the folds that it opens close again when typing leads elsewhere. */
export function reveal(
  view: EditorView,
  range: SelectionRange,
  isPeek: boolean,
): StateEffect<unknown>[] {
  const { scrollToMatch } = view.state.facet(hostSettings);
  const opened = isPeek ? languageModule()?.peek(view.state, range) : unfold(view, range);
  return [scrollToMatch?.(range, view) ?? scrollTo(view, range), ...(opened ?? [])];
}

/** When typing has led to no match, closes the folds that it opened and puts the cursor back. */
export function undoPeek(
  view: EditorView,
): (TransactionSpec & { effects: StateEffect<unknown>[] }) | null {
  const { state } = view;
  if (state.field(peekedField).length === 0) return null;
  const selection = EditorSelection.cursor(state.field(originField));
  return {
    selection,
    effects: [scrollTo(view, selection), ...(languageModule()?.peek(state, selection) ?? [])],
    annotations: byCommand.of("seek"),
  };
}
