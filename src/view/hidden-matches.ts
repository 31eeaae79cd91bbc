import {
  BlockType,
  layer,
  RectangleMarker,
  ViewPlugin,
  type EditorView,
  type ViewUpdate,
} from "@codemirror/view";
import { Scope, type Range } from "../../worker/protocol/index.js";
import { Chore } from "../client/chore.js";
import { dispatch } from "../client/dispatch.js";
import { REDRAW_DELAY_MS } from "../client/timing.js";
import { coversOf, type Box } from "../commands/sight.js";
import { resultsOnly } from "../state/findings.js";
import { marksShown, searchField } from "../state/results.js";

/** Where a fold's placeholder or a widget is on the screen. */
function boxOf(view: EditorView, { from, to }: Range): Box | null {
  const line = view.lineBlockAt(from);
  const parts = typeof line.type === "number" ? [line] : line.type;
  const block = parts.find((part) => part.type === BlockType.WidgetRange && part.from === from);
  if (block) {
    const { left, right } = view.contentDOM.getBoundingClientRect();
    return {
      left,
      right,
      top: view.documentTop + block.top,
      bottom: view.documentTop + block.bottom,
    };
  }
  const [start, end] = [view.coordsAtPos(from, 1), view.coordsAtPos(to, -1)];
  if (!start || !end) return null;
  return {
    left: Math.min(start.left, end.left),
    right: Math.max(start.right, end.right),
    top: Math.min(start.top, end.top),
    bottom: Math.max(start.bottom, end.bottom),
  };
}

function outline(view: EditorView, cover: Range, kind: string): RectangleMarker[] {
  const box = boxOf(view, cover);
  if (!box) return [];
  const { scrollDOM, scaleX, scaleY } = view;
  const origin = scrollDOM.getBoundingClientRect();
  const left = box.left - origin.left + (scrollDOM.scrollLeft - scrollDOM.clientLeft) * scaleX;
  const top = box.top - origin.top + scrollDOM.scrollTop * scaleY;
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  return [new RectangleMarker(`cm-searchMatch-hidden ${kind}`, left, top, width, height)];
}

/**
 * A mark does not show on text that a fold or a widget stands in for. This asks the worker which of
 * those in view hide a match, and outlines them.
 */
class HiddenMatches {
  private ranges: readonly Range[] = [];
  private readonly chore: Chore;

  constructor(private readonly view: EditorView) {
    this.chore = new Chore(view);
    if (marksShown(view.state)) this.askSoon();
  }

  update({ startState, state, changes }: ViewUpdate): void {
    const { status, search } = state.field(searchField);
    const shown = marksShown(state);
    if (!changes.empty || search !== startState.field(searchField).search) this.chore.cancel();
    this.ranges = this.ranges.map(({ from, to }) => ({
      from: changes.mapPos(from),
      to: changes.mapPos(to),
    }));
    if (!shown || status === "idle" || status === "error") this.ranges = [];
    else if (status === "done") this.askSoon();
  }

  destroy(): void {
    this.chore.cancel();
  }

  private askSoon(): void {
    this.chore.after(REDRAW_DELAY_MS, () => this.ask());
  }

  private ask(): void {
    const { view } = this;
    const { status } = view.state.field(searchField);
    const shown = marksShown(view.state);
    if (status !== "done" || !shown) return;
    const covers = new Scope(coversOf(view, view.viewport)).ranges;
    if (covers.length === 0) return this.show([]);
    this.chore.ask<"countIn">({
      name: "countIn",
      args: () => covers,
      done: (counts) => this.show(covers.filter((_, index) => counts[index] > 0)),
    });
  }

  private show(ranges: Range[]): void {
    if (JSON.stringify(ranges) === JSON.stringify(this.ranges)) return;
    this.ranges = ranges;
    dispatch(this.view, resultsOnly);
  }

  outlines(): RectangleMarker[] {
    const { view } = this;
    const { current } = view.state.field(searchField);
    const shown = marksShown(view.state);
    const selected = shown && current !== null ? coversOf(view, view.state.selection.main) : [];
    const held = new Set(this.ranges.map(({ from }) => from));
    // A fold may have been opened since the worker was asked.
    const covers = held.size > 0 ? coversOf(view, view.viewport) : [];
    return [
      ...covers.flatMap((cover) => (held.delete(cover.from) ? outline(view, cover, "") : [])),
      ...selected.flatMap((cover) => outline(view, cover, "cm-search-current")),
    ];
  }
}

const plugin = ViewPlugin.fromClass(HiddenMatches);

export const hiddenMatches = [
  plugin,
  layer({
    above: true,
    markers: (view) => view.plugin(plugin)?.outlines() ?? [],
    update: ({ startState, state }) => [startState, state].some((one) => marksShown(one)),
  }),
];
