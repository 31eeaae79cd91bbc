// Bringing a match into sight.
import type { SelectionRange, StateEffect } from "@codemirror/state";
import { EditorView, logException } from "@codemirror/view";
import type { Range } from "../../worker/protocol/index.js";
import { folds } from "../client/loader.js";
import { whileWanted } from "../client/timing.js";
import { searchConfig } from "../state/config.js";
import { barOpen } from "../state/panels.js";
import { hostSettings } from "../state/stock-config.js";
import type { Call } from "./call.js";
import { isInSight } from "./sight.js";

export function unfold({ state }: EditorView, match: Range): StateEffect<unknown>[] {
  return folds.loaded?.unfold(state, match) ?? [];
}

/** A match that is out of sight comes to the middle, where its surroundings show too. */
function scrollTo(view: EditorView, range: SelectionRange): StateEffect<unknown> {
  const isNear = isInSight(view, view.documentTop + view.lineBlockAt(range.from).top);
  return EditorView.scrollIntoView(range, { y: isNear ? "nearest" : "center" });
}

/** Scrolls to a match, in the host's way if it has one. */
export function scrollToMatch(view: EditorView, range: SelectionRange): StateEffect<unknown> {
  return view.state.facet(hostSettings).scrollToMatch?.(range, view) ?? scrollTo(view, range);
}

/**
 * Calls the host's `revealMatch`. Undefined if the match can be selected at once. Otherwise it must
 * be looked for again, since the text may have changed. The step lands even if the host fails.
 */
export function askHostToReveal(call: Call, { from, to }: Range): Promise<unknown> | undefined {
  const { view } = call;
  const { state } = view;
  const report = (error: unknown) => logException(state, error, "revealMatch");
  let revealing: unknown;
  try {
    revealing = state.facet(searchConfig).revealMatch?.(view, { from, to });
  } catch (error) {
    report(error);
  }
  if (!(revealing as Promise<void> | undefined)?.then && view.state.doc === state.doc)
    return undefined;
  const isWanted = () =>
    call.isCurrent && !call.isOrphaned && (barOpen(view.state) || !barOpen(state));
  return whileWanted(Promise.resolve(revealing).catch(report), isWanted);
}
