// Opening the folds that hide a match. It is a chunk of its own, since not every host has @codemirror/language.
import { foldedRanges, foldEffect, unfoldEffect } from "@codemirror/language";
import type { EditorState, StateEffect } from "@codemirror/state";
import { overlaps, type Range } from "../../worker/protocol/index.js";

function foldsOver(state: EditorState, match: Range): Range[] {
  const folds: Range[] = [];
  foldedRanges(state).between(match.from, match.to, (from, to) => void folds.push({ from, to }));
  return folds.filter((fold) => overlaps(fold, match));
}

/** Opens the folds that hide any part of a match. */
export function unfold(state: EditorState, match: Range): StateEffect<unknown>[] {
  return foldsOver(state, match).map((fold) => unfoldEffect.of(fold));
}

/** Opens them only until typing leads elsewhere, and closes those in `peeked` that it has now left. */
export function peek(
  state: EditorState,
  match: Range,
  peeked: readonly Range[],
): { effects: StateEffect<unknown>[]; peeked: Range[] } {
  const left = peeked.filter((fold) => !overlaps(fold, match) && fold.from < fold.to);
  return {
    effects: [...left.map((fold) => foldEffect.of(fold)), ...unfold(state, match)],
    peeked: [...peeked.filter((fold) => overlaps(fold, match)), ...foldsOver(state, match)],
  };
}
