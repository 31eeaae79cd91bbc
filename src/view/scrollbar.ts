import { EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Histogram } from "../../worker/protocol/index.js";
import { Chore } from "../client/chore.js";
import { REDRAW_DELAY_MS } from "../client/timing.js";
import { Call } from "../commands/call.js";
import { step } from "../commands/navigate.js";
import { scrollingAncestors } from "../commands/sight.js";
import { searchConfig } from "../state/config.js";
import { barField, listField } from "../state/panels.js";
import { isNewSearch, laneShown, searchField } from "../state/results.js";
import { drawDensity, LANE_WIDTH } from "./density.js";
import { COLOURS } from "./theme.js";

const BUCKET_HEIGHT = 3;
/** An editor that grows with its text can be any height. Past this, the buckets stretch. */
const MAX_HEIGHT = 3000;
/** How many buckets away a click still finds a mark. */
const CLICK_REACH = 3;
/** An element that scrolls no more than this besides the editor is taken to be the editor's scroller. */
const SLACK_PX = 100;

/** The element that scrolls the editor in place of its own scroller, as a merge view's does. */
function outerScrollerOf(view: EditorView): Element | undefined {
  const outer = scrollingAncestors(view).at(0);
  return outer && outer.scrollHeight <= view.dom.offsetHeight + SLACK_PX ? outer : undefined;
}

/** The height that the lane stands for. A short document's marks stay beside their lines. */
function fullHeight(view: EditorView): number {
  return Math.max(view.contentHeight, view.scrollDOM.clientHeight, 1);
}

/** The document position at each bucket's upper edge, and then one past the end. */
function bucketEdges(view: EditorView, buckets: number): number[] {
  const edges = [0];
  const height = fullHeight(view);
  for (let bucket = 1; bucket < buckets; bucket++) {
    const y = (bucket / buckets) * height - view.documentPadding.top;
    const line = view.lineBlockAtHeight(y);
    const share = Math.max(0, Math.min((y - line.top) / line.height || 0, 1));
    edges.push(Math.max(line.from + Math.round(share * (line.length + 1)), edges[bucket - 1]));
  }
  return [...edges, view.state.doc.length + 1];
}

/** Marks beside the scrollbar. They come from a histogram, so their cost is that of the pixels. */
class ScrollbarMarks {
  private readonly canvas = document.createElement("canvas");
  /** At the selected match. */
  private readonly pointer = document.createElement("div");
  /** Holds those two. Where an outer element scrolls the editor, it sticks to that one's edge. */
  private readonly track = document.createElement("div");
  /** As high as the editor's own scroller. */
  private readonly lane = document.createElement("div");
  private height = 0;
  private outer: Element | undefined;
  private drawn: (Histogram & { edges: number[] }) | null = null;
  private readonly chore: Chore;
  private readonly observer =
    typeof ResizeObserver === "function" ? new ResizeObserver(() => this.fit()) : null;

  constructor(private readonly view: EditorView) {
    this.chore = new Chore(view);
    this.canvas.className = "cm-search-marks";
    this.pointer.className = "cm-search-pointer";
    this.pointer.hidden = true;
    this.lane.className = "cm-search-markLane";
    this.lane.appendChild(this.track).append(this.canvas, this.pointer);
    this.canvas.width = LANE_WIDTH;
    this.canvas.setAttribute("aria-hidden", "true");
    // The editor keeps the focus, as it does when its scrollbar is used.
    this.canvas.onmousedown = (event) => event.preventDefault();
    this.canvas.onclick = (event) => this.goTo(event.offsetY / this.canvas.clientHeight);
    this.place();
  }

  update(update: ViewUpdate): void {
    const before = update.startState.field(searchField);
    const { status } = update.state.field(searchField);
    const toggled = laneShown(update.state) !== laneShown(update.startState);
    if (toggled) this.place();
    if (isNewSearch(update)) this.chore.cancel();
    // Otherwise the old marks stay until the new ones come.
    if (status === "idle" || status === "error") this.draw(null);
    if (!laneShown(update.state)) return;
    this.point();
    const areNew = before.status !== "done" || isNewSearch(update);
    if (status === "done" && (areNew || toggled || update.heightChanged)) this.redrawSoon();
  }

  destroy(): void {
    this.chore.cancel();
    this.observer?.disconnect();
    this.lane.remove();
  }

  private place(): void {
    const { view, lane, observer } = this;
    observer?.disconnect();
    this.outer = undefined;
    if (!laneShown(view.state)) return lane.remove();
    view.dom.append(lane);
    for (const box of [view.dom, view.scrollDOM]) observer?.observe(box);
  }

  private fit(): void {
    const { view } = this;
    const { offsetTop, offsetLeft, offsetWidth, offsetHeight } = view.scrollDOM;
    const outer = outerScrollerOf(view);
    // Observing an outer element from inside this callback would be reported as a loop.
    if (outer && outer !== this.outer)
      requestAnimationFrame(() => this.lane.isConnected && this.observer?.observe(outer));
    this.outer = outer;
    const panelsHeight = view.dom.offsetHeight - offsetHeight;
    this.height = Math.min(offsetHeight, (outer?.clientHeight ?? Infinity) - panelsHeight);
    Object.assign(this.track.style, { top: `${offsetTop}px`, height: `${this.height}px` });
    Object.assign(this.lane.style, {
      top: `${offsetTop}px`,
      left: `${offsetLeft + offsetWidth}px`,
      height: `${offsetHeight}px`,
    });
    this.point();
    this.redrawSoon();
  }

  private redrawSoon(): void {
    this.chore.after(REDRAW_DELAY_MS, () => this.request());
  }

  private request(): void {
    const { view } = this;
    if (view.state.field(searchField).status !== "done" || !laneShown(view.state)) return;
    const buckets = Math.ceil(Math.min(this.height, MAX_HEIGHT) / BUCKET_HEIGHT);
    if (buckets <= 0) return;
    // Reading the layout can update the editor, which must not happen halfway through a request.
    const edges = bucketEdges(view, buckets);
    this.chore.ask<"histogram">({
      name: "histogram",
      args: () => ({ edges, colours: COLOURS.length }),
      done: (histogram) => this.draw({ ...histogram, edges }),
    });
  }

  private draw(histogram: ScrollbarMarks["drawn"]): void {
    if (!histogram && !this.drawn) return;
    this.drawn = histogram;
    // One row of pixels a bucket, stretched by CSS. Setting the height also clears the canvas.
    this.canvas.height = histogram?.counts.length ?? 1;
    const context = histogram && this.canvas.getContext("2d");
    if (histogram && context) drawDensity(context, histogram, getComputedStyle(this.canvas).color);
  }

  /** It reads no layout, since it runs in the update that moves the selection. */
  private point(): void {
    const { view, pointer, height } = this;
    const { current, status } = view.state.field(searchField);
    // Until the next answer it stays, so that typing does not make it blink.
    if (status === "searching") return;
    pointer.toggleAttribute("hidden", current === null);
    if (current === null) return;
    const { from } = view.state.selection.main;
    const line = view.lineBlockAt(from);
    const y =
      view.documentPadding.top + line.top + (line.height * (from - line.from)) / (line.length + 1);
    const share = y / Math.max(view.contentHeight, height, 1);
    pointer.style.transform = `translateY(${share * (height - BUCKET_HEIGHT)}px)`;
  }

  private goTo(share: number): void {
    const call = Call.begin(this.view);
    if (!this.drawn || !call) return;
    const { counts, edges } = this.drawn;
    const clicked = Math.floor(share * counts.length);
    for (let distance = 0; distance <= CLICK_REACH; distance++) {
      const bucket = [clicked - distance, clicked + distance].find((index) => counts[index] > 0);
      if (bucket === undefined) continue;
      void step(call, "nearest", { origin: () => ({ from: edges[bucket], to: edges[bucket] }) });
      return;
    }
  }
}

export const scrollbarMarks = [
  ViewPlugin.fromClass(ScrollbarMarks),
  EditorView.editorAttributes.compute(
    [searchField, barField, listField, searchConfig],
    (state) => ({
      class: laneShown(state) ? "cm-search-withMarks" : "",
    }),
  ),
];
