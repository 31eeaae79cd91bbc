import { EditorView, type ViewUpdate } from "@codemirror/view";
import { boxInWindow, scrollingAncestors } from "../../commands/sight.js";
import { searchConfig } from "../../state/config.js";
import { getStatisticsView } from "../../state/panels.js";
import { html } from "../dom.js";

/** In a narrower editor the panel goes below the text. */
const BESIDE_FROM = 760;
const MIN_SIZE = { beside: 320, below: 120, wide: 120 };
/** What the text keeps, however large the panel is made. */
const MIN_TEXT = { beside: 320, below: 110, wide: 70 };
const KEY_STEP = 24;

type Side = keyof typeof MIN_SIZE;

/** The sizes that the user chose, for when the panel is opened again. */
const sizes = new WeakMap<EditorView, Record<Side, number>>();

/** Below a text that runs off the window, the panel floats over it. A match must not end up there. */
export const clearOfPanel = EditorView.scrollMargins.of((view) => {
  const panel =
    view.dom.dataset.searchStats === "below" && view.dom.querySelector(":scope > .cm-search-stats");
  return panel
    ? { bottom: Math.max(boxInWindow(view).bottom - panel.getBoundingClientRect().top, 0) }
    : null;
});

/** Puts the panel beside the text, below it, or in the host's element, and lets it be resized. */
export class Frame {
  private readonly wrapper: HTMLElement | null = null;
  private readonly handle: HTMLElement;
  private readonly observer: ResizeObserver | null = null;
  private readonly sizes: Record<Side, number>;
  private side: Side = "beside";

  constructor(
    private readonly view: EditorView,
    private readonly panel: HTMLElement,
  ) {
    sizes.set(view, (this.sizes = sizes.get(view) ?? { beside: 400, below: 352, wide: Infinity }));
    this.handle = html("div", {
      class: "cm-search-handle",
      role: "separator",
      tabindex: 0,
      "aria-label": view.state.phrase("Resize the statistics"),
    });
    const parent = view.state.facet(searchConfig).statisticsParent;
    if (parent) {
      // The theme's rules apply under these classes.
      parent.append((this.wrapper = html("div", { class: view.themeClasses }, panel)));
      return;
    }
    this.handle.onpointerdown = (event) => {
      event.preventDefault();
      this.handle.setPointerCapture(event.pointerId);
    };
    this.handle.onpointermove = ({ pointerId, clientX, clientY }) => {
      if (!this.handle.hasPointerCapture(pointerId)) return;
      const { right, bottom } = panel.getBoundingClientRect();
      this.resize(this.side === "beside" ? right - clientX : bottom - clientY);
    };
    this.handle.onkeydown = (event) => {
      const sign = { ArrowLeft: 1, ArrowUp: 1, ArrowRight: -1, ArrowDown: -1 }[event.key];
      if (!sign) return;
      event.preventDefault();
      this.resize(this.size + sign * KEY_STEP);
    };
    panel.prepend(this.handle);
    view.dom.append(panel);
    this.fit();
    if (typeof ResizeObserver !== "function") return;
    // Changing the layout inside the callback would be reported as a loop.
    this.observer = new ResizeObserver(() => requestAnimationFrame(() => this.fit()));
    // The scroller changes when the bar opens.
    for (const box of [view.dom, view.scrollDOM]) this.observer.observe(box, { box: "border-box" });
  }

  update({ startState, state }: ViewUpdate): void {
    if (this.wrapper) this.wrapper.className = this.view.themeClasses;
    else if (getStatisticsView(state).wide !== getStatisticsView(startState).wide)
      queueMicrotask(() => this.fit());
  }

  destroy(): void {
    this.observer?.disconnect();
    (this.wrapper ?? this.panel).remove();
    delete this.view.dom.dataset.searchStats;
    for (const name of ["size", "room"])
      this.view.dom.style.removeProperty(`--cm-search-stats-${name}`);
  }

  private get size(): number {
    return this.limit(this.sizes[this.side]);
  }

  private limit(size: number): number {
    const { side } = this;
    const { offsetWidth, offsetHeight } = this.view.dom;
    const bars = [...this.view.dom.querySelectorAll<HTMLElement>(":scope > .cm-panels")];
    const height = bars.reduce((rest, bar) => rest - bar.offsetHeight, offsetHeight);
    // A panel that floats over a long text must leave some of the window to it too.
    const inWindow =
      (this.view.dom.ownerDocument.defaultView ?? window).innerHeight - (offsetHeight - height);
    const room = (side === "beside" ? offsetWidth : Math.min(height, inWindow)) - MIN_TEXT[side];
    return Math.round(Math.max(Math.min(size, room), MIN_SIZE[side]));
  }

  private resize(size: number): void {
    this.sizes[this.side] = this.limit(size);
    this.fit();
  }

  private fit(): void {
    const { dom } = this.view;
    if (!this.panel.parentNode) return;
    const usual = dom.offsetWidth < BESIDE_FROM ? "below" : "beside";
    this.side = getStatisticsView(this.view.state).wide ? "wide" : usual;
    dom.dataset.searchStats = this.side === "beside" ? "beside" : "below";
    const size = this.size;
    dom.style.setProperty("--cm-search-stats-size", `${size}px`);
    const heights = scrollingAncestors(this.view).map(({ clientHeight }) => `${clientHeight}px`);
    dom.style.setProperty("--cm-search-stats-room", `min(${["100vh", ...heights].join()})`);
    this.handle.setAttribute(
      "aria-orientation",
      this.side === "beside" ? "vertical" : "horizontal",
    );
    this.handle.setAttribute("aria-valuenow", String(size));
    this.handle.setAttribute("aria-valuemax", String(this.limit(Infinity)));
    this.view.requestMeasure();
  }
}
