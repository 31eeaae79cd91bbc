import type { EditorState } from "@codemirror/state";
import { Decoration, ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import {
  isPlain,
  Scope,
  spansIn,
  totalLength,
  type Match,
  type Range,
} from "../../worker/protocol/index.js";
import { dispatch } from "../client/dispatch.js";
import { isPreviewing } from "../commands/replacing/template.js";
import { resultsOnly } from "../state/findings.js";
import { marksShown, searchField } from "../state/results.js";
import { matchDecorations, selectedOf } from "./decorations.js";
import { KnownMatches } from "./known-matches.js";
import { KnownPreview } from "./known-preview.js";
import { estimateScreen, measureScreen } from "./on-screen.js";
import { keepSelectedInPlace } from "./steady.js";

/** A viewport with more matches takes over a frame to draw, so only the screen is marked. */
const MANY_MATCHES = 1500;
const MANY_PREVIEWS = 300;
/** The same for one with more characters, which takes milliseconds to search. */
const MUCH_TEXT = 200_000;
/** When only the screen is marked: how far past it the marks reach, and how little of that may be left before they are redrawn. */
const MARGIN_PX = 160;
const LEAST_MARGIN_PX = 60;

function isActive(state: EditorState): boolean {
  const { status, lacksCode, search } = state.field(searchField);
  const shown = marksShown(state);
  // Plain text in view is found by code that came with the page.
  if (status === "error") return shown && lacksCode && isPlain(search.query) && !search.test;
  return shown && status !== "idle";
}

/** Marks the matches in view, in the very update that changes the query, the text or the view. */
class Highlighter {
  decorations = Decoration.none;
  private known = new KnownMatches();
  private readonly preview = new KnownPreview();
  private matches: Match[] = [];
  private selected: Match[] = [];
  private ranges: readonly Range[] = [];
  /** Set while only the screen is marked. */
  private screen: Range[] | null = null;
  private screenMoved = false;
  private readonly screenCheck = {
    // After the editor has measured and scrolled, and still before the paint.
    read: () => queueMicrotask(() => this.checkScreen()),
  };

  constructor(private readonly view: EditorView) {
    this.preview.follow(view.state, []);
    if (!isActive(view.state)) return;
    this.collect();
    this.draw();
  }

  /** False while the marks or their preview are stale or missing, and the worker has to supply them. */
  get isComplete(): boolean {
    return this.known.covers(this.ranges) && this.preview.covers(this.ranges);
  }

  update(update: ViewUpdate): void {
    const { state, startState, viewportChanged, docChanged } = update;
    const isPreviewNew = this.preview.follow(state, update.transactions);
    const replacesAll =
      isPreviewing(startState) &&
      update.transactions.some((tr) => tr.isUserEvent("input.replace.all"));
    if ((replacesAll || (isPreviewNew && !docChanged)) && !update.selectionSet)
      keepSelectedInPlace(update);
    if (!isActive(state)) return isActive(startState) ? this.clear() : undefined;
    const moved = viewportChanged || docChanged || !isActive(startState);
    if (moved) this.screen = null;
    let changed = moved || this.screenMoved || isPreviewNew;
    const ranges = moved || this.screenMoved ? this.view.visibleRanges : this.ranges;
    for (const tr of update.transactions) changed = this.known.follow(tr, ranges) || changed;
    if (changed) this.collect();
    this.draw(changed);
    if (update.geometryChanged) this.scrolled();
  }

  scrolled(): void {
    if (this.screen) this.view.requestMeasure(this.screenCheck);
  }

  destroy(): void {
    this.clear();
  }

  private clear(): void {
    this.decorations = Decoration.none;
    this.known = new KnownMatches();
    this.matches = this.selected = [];
    this.screen = null;
    this.ranges = [];
  }

  private collect(): void {
    const { state, visibleRanges } = this.view;
    this.ranges = totalLength(visibleRanges) > MUCH_TEXT ? this.screenRanges() : visibleRanges;
    let spans = this.known.in(this.ranges, state);
    if (spans.length > (isPreviewing(state) ? MANY_PREVIEWS : MANY_MATCHES))
      spans = spansIn(spans, this.screenRanges());
    else if (this.ranges === visibleRanges) this.screen = null;
    this.matches = this.preview.addTo(spans.matches(this.known.detail), state);
    this.screenMoved = false;
  }

  private draw(changed = true): void {
    const { state } = this.view;
    const selected = selectedOf(this.matches, state);
    const same =
      selected.length === this.selected.length &&
      selected.every((match, index) => match === this.selected[index]);
    this.selected = selected;
    if (changed || !same) this.decorations = matchDecorations(this.matches, selected, this.view);
  }

  private screenRanges(): Range[] {
    if (this.screen) return this.screen;
    this.view.requestMeasure(this.screenCheck);
    return (this.screen = estimateScreen(this.view, MARGIN_PX));
  }

  private checkScreen(): void {
    const { view, screen } = this;
    if (!screen || new Scope(screen).containsAll(measureScreen(view, LEAST_MARGIN_PX))) return;
    this.screen = measureScreen(view, MARGIN_PX);
    this.screenMoved = true;
    dispatch(view, resultsOnly);
  }
}

export const highlighter = ViewPlugin.fromClass(Highlighter, {
  decorations: (plugin) => plugin.decorations,
  eventObservers: {
    scroll() {
      this.scrolled();
    },
  },
});
