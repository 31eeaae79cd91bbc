// Where the person was before typing in the bar moved the selection, and going back there.
import {
  Annotation,
  EditorSelection,
  type StateEffect,
  type TransactionSpec,
} from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import type { Range } from "../../worker/protocol/index.js";
import { dispatch } from "../client/dispatch.js";
import { folds } from "../client/loader.js";
import { fromGroup } from "../state/group.js";
import { byCommand } from "../state/origin.js";
import { barOpen } from "../state/panels.js";
import { searchField } from "../state/results.js";
import { mapRanges, resetsText } from "../state/within.js";
import { ancestorsOf } from "./sight.js";

interface Place {
  readonly selection: EditorSelection;
  readonly scroll: StateEffect<unknown> | undefined;
  /** An editor that grows with its text is scrolled by what is around it. */
  readonly around: { box: Element; top: number; left: number }[];
  /** The folds that typing has opened. */
  readonly peeked: readonly Range[];
}

/** A seek carries the place with it, so one that the host refuses changes nothing here. */
export const placeLeft = Annotation.define<Place | null>();

class PlaceKeeper {
  /** Null while the selection is where the person, or a command of theirs, has put it. */
  place: Place | null = null;

  update({ view, transactions, startState, state }: ViewUpdate): void {
    for (const tr of transactions) {
      const left = tr.annotation(placeLeft);
      if (left !== undefined) this.place = left;
      const { place } = this;
      if (!place) continue;
      const by = tr.annotation(byCommand);
      if (tr.selection ? by !== "seek" : tr.docChanged && (by || resetsText(tr))) this.place = null;
      else if (tr.docChanged)
        this.place = {
          ...place,
          selection: place.selection.map(tr.changes),
          peeked: [...mapRanges(place.peeked, tr.changes, () => false)],
          scroll: place.scroll?.map(tr.changes),
        };
    }
    if (!this.place || barOpen(state) === barOpen(startState)) return;
    // The last key may yet turn out to find nothing, and the next one goes into the text.
    if (!barOpen(state) && startState.field(searchField).seeking)
      queueMicrotask(() => goBack(view));
    else if (barOpen(state)) this.place = null;
  }
}

export const placeKeeper = ViewPlugin.fromClass(PlaceKeeper);

/** Where the cursor was before typing in the field moved it. Seeks and traces start there. */
export function originOf(view: EditorView): number {
  return (view.plugin(placeKeeper)?.place ?? view.state).selection.main.from;
}

/** Whether typing has moved the selection from where the person had it. */
export const hasStrayed = (view: EditorView) => Boolean(view.plugin(placeKeeper)?.place);

/** Where typing is about to move the selection or the view from. Only the first move counts. */
export function placeToLeave(view: EditorView): Place {
  const place = view.plugin(placeKeeper)?.place;
  if (place) return place;
  const around = [...ancestorsOf(view.dom)]
    .filter((node): node is Element => "scrollTop" in node)
    .map((box) => ({ box, top: box.scrollTop, left: box.scrollLeft }));
  return { selection: view.state.selection, scroll: view.scrollSnapshot(), around, peeked: [] };
}

/** For a group, whose seek may scroll the page to another editor. */
export function rememberPlace(view: EditorView): void {
  const keeper = view.plugin(placeKeeper);
  if (keeper) keeper.place ??= placeToLeave(view);
}

/** Opens the folds over a match and closes those that typing has left, and gives the place after that. */
export function peekFrom(view: EditorView, place: Place, match: Range) {
  const { effects = [], peeked = place.peeked } =
    folds.loaded?.peek(view.state, match, place.peeked) ?? {};
  return { effects, place: { ...place, peeked } };
}

const closePeekedFolds = (view: EditorView, place: Place) =>
  peekFrom(view, place, { from: 0, to: 0 });

/** What restores the place that typing has left: the selection, the view and the folds. */
export function wayBack(view: EditorView): TransactionSpec | null {
  const place = view.plugin(placeKeeper)?.place;
  if (!place) return null;
  const { selection, scroll, around } = place;
  for (const { box, top, left } of around)
    if (box.scrollTop !== top || box.scrollLeft !== left)
      box.scrollTo({ top, left, behavior: "instant" });
  const effects = [...closePeekedFolds(view, place).effects, ...(scroll ? [scroll] : [])];
  return { selection, effects, annotations: [byCommand.of("seek"), placeLeft.of(null)] };
}

/** For when typing has led to no match. */
export function goBack(view: EditorView): void {
  dispatch(view, () => wayBack(view), { isCommand: true });
}

/** In a group, the match that is selected is now in another editor. */
export function deselect(view: EditorView, by: "command" | "seek"): TransactionSpec {
  const isTyping = by === "seek";
  // A step is the person's own move, so there is no place to go back to.
  const place = isTyping && view.plugin(placeKeeper)?.place;
  const closed = place ? closePeekedFolds(view, place) : null;
  return {
    selection: EditorSelection.cursor(isTyping ? originOf(view) : view.state.selection.main.from),
    effects: closed?.effects,
    annotations: [byCommand.of("seek"), fromGroup.of(true), placeLeft.of(closed?.place ?? null)],
  };
}
