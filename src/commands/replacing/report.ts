// Saying what became of a replacement.
import { StateEffect, StateField, type EditorState, type TransactionSpec } from "@codemirror/state";
import { EditorView, showPanel, type Panel } from "@codemirror/view";
import { dispatch } from "../../client/dispatch.js";
import { resultsOnly, setFindings } from "../../state/findings.js";
import { countPhrase, formatNumber } from "../../state/format.js";
import { isByPerson } from "../../state/origin.js";

/** How many matches were replaced, and how many were left for each reason. */
export interface ReplaceCounts {
  made: number;
  skipped: number;
  lost: number;
  refused: number;
}

export function addUp(all: ReplaceCounts[]): ReplaceCounts {
  const sum = (key: keyof ReplaceCounts) => all.reduce((total, counts) => total + counts[key], 0);
  return { made: sum("made"), skipped: sum("skipped"), lost: sum("lost"), refused: sum("refused") };
}

/** A sentence for each reason why matches were left. */
export function skipReasons(
  state: EditorState,
  { skipped, lost, refused }: ReplaceCounts,
): string[] {
  const reasons = [
    [skipped, "Left $ that matched only part of a character."],
    [lost, "Left $ because the text kept changing."],
    [refused, "Left $ that the editor did not allow to be changed."],
  ] as const;
  return reasons.flatMap(([count, text]) =>
    count > 0 ? state.phrase(text, formatNumber(count)) : [],
  );
}

/** With no `notice`, the bar shows nothing of it. */
export function resultEffects(
  { made, skipped, lost, refused }: ReplaceCounts,
  said: string,
  notice: string | null,
): StateEffect<unknown>[] {
  const lastReplace = { replaced: made, left: skipped + lost + refused };
  return [EditorView.announce.of(said), setFindings.of({ notice, lastReplace })];
}

export function reportOf(
  state: EditorState,
  counts: ReplaceCounts,
  problems: string[] = [],
): TransactionSpec {
  const replaced = countPhrase(state, counts.made, "replaced 1 match", "replaced $ matches");
  const notice = [`${replaced}.`, ...skipReasons(state, counts), ...problems].join(" ");
  return resultsOnly(...resultEffects(counts, notice, notice));
}

const DROPPED = "A replacement was not made, because the editor was reset first.";

const showDropped = StateEffect.define<boolean>();

/** The classes are CodeMirror's own, so it looks like the host's other dialogs. */
function createLine(view: EditorView): Panel {
  const close = Object.assign(document.createElement("button"), {
    type: "button",
    className: "cm-dialog-close",
    textContent: "×",
    onclick() {
      view.focus();
      dispatch(view, () => resultsOnly(showDropped.of(false)));
    },
  });
  close.setAttribute("aria-label", view.state.phrase("close"));
  const dom = Object.assign(document.createElement("div"), { className: "cm-dialog" });
  dom.append(view.state.phrase(DROPPED), close);
  return { dom };
}

const shownField = StateField.define<boolean>({
  create: () => true,
  update: (shown, tr) =>
    tr.effects.reduce(
      (last, effect) => (effect.is(showDropped) ? effect.value : last),
      shown && !isByPerson(tr),
    ),
  provide: (field) => showPanel.from(field, (shown) => (shown ? createLine : null)),
});

/** A replacement was waiting when `setState` came. The bar has gone too, so this has a line of its own. */
export function reportDropped(view: EditorView): void {
  if (!view.dom.isConnected) return;
  dispatch(view, () => {
    const { state } = view;
    const isNew = state.field(shownField, false) === undefined;
    return resultsOnly(
      isNew ? StateEffect.appendConfig.of(shownField) : showDropped.of(true),
      EditorView.announce.of(state.phrase(DROPPED)),
    );
  });
}
