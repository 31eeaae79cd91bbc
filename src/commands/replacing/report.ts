// Saying what became of a replacement.
import type { EditorState, StateEffect, TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { resultsOnly, setFindings } from "../../state/findings.js";
import { countPhrase, formatNumber } from "../../state/format.js";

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
