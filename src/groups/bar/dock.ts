import type { EditorView } from "@codemirror/view";
import {
  scrollAround,
  scrollingAncestors,
  unwatchScrolling,
  watchScrolling,
} from "../../commands/sight.js";

type Edge = "top" | "bottom";

/** How far from the bar a match comes to rest. */
const CLEARANCE_PX = 8;

const sideOf = (panels: HTMLElement): Edge =>
  panels.classList.contains("cm-panels-top") ? "top" : "bottom";

/** The part of the window in which an editor can show. */
function bandAround(view: EditorView): Record<Edge, number> {
  const boxes = scrollingAncestors(view).map((box) => box.getBoundingClientRect());
  const { clientHeight } = view.dom.ownerDocument.documentElement;
  return {
    top: Math.max(0, ...boxes.map((box) => box.top)),
    bottom: Math.min(clientHeight, ...boxes.map((box) => box.bottom)),
  };
}

/**
 * In a group the page scrolls away from the editor that has the bar. The bar is then held at the
 * edge of what scrolls. It stays where it is in the DOM, and so keeps the focus and the caret.
 */
export class Dock {
  private readonly observer: ResizeObserver | null = null;
  private docked: { panels: HTMLElement; edge: Edge } | null = null;
  private frame = 0;

  constructor(
    private readonly view: EditorView,
    private readonly bar: HTMLElement,
  ) {
    if (typeof ResizeObserver !== "function") return;
    watchScrolling(view, this.place);
    this.observer = new ResizeObserver(this.placeSoon);
    this.observer.observe(view.dom);
  }

  readonly placeSoon = (): void => void requestAnimationFrame(this.place);

  /** An editor is about to scroll to its selection. It cannot know where that will leave the bar. */
  keepClearOf(editor: EditorView): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      this.place();
      // Scrolling may dock or release the bar, so a second correction may be needed.
      for (let go = 0; go < 2; go++) {
        const distance = this.distanceTo(editor);
        if (distance === 0) return;
        scrollAround(editor, distance);
        this.place();
      }
    });
  }

  destroy(): void {
    unwatchScrolling(this.view, this.place);
    this.observer?.disconnect();
    cancelAnimationFrame(this.frame);
    this.release();
  }

  /** A host that keeps the panels elsewhere has its own place for them. */
  private get panels(): HTMLElement | null {
    const { parentElement } = this.bar;
    return parentElement?.parentElement === this.view.dom ? parentElement : null;
  }

  /** How far the page must scroll for an editor's selection to show beside the bar. */
  private distanceTo(editor: EditorView): number {
    const { panels } = this;
    const line = editor.coordsAtPos(editor.state.selection.main.head);
    if (!panels || !line) return 0;
    const band = bandAround(editor);
    const bar = panels.getBoundingClientRect();
    const edge = this.docked?.edge ?? (editor === this.view && sideOf(panels));
    if (edge === "top") band.top = Math.max(band.top, bar.bottom);
    if (edge === "bottom") band.bottom = Math.min(band.bottom, bar.top);
    if (line.top < band.top) return line.top - band.top - CLEARANCE_PX;
    return line.bottom > band.bottom ? line.bottom - band.bottom + CLEARANCE_PX : 0;
  }

  private readonly place = (): void => {
    const { view, panels, observer } = this;
    if (panels !== this.docked?.panels) this.release();
    if (!panels || !observer) return;
    const band = bandAround(view);
    const editor = view.dom.getBoundingClientRect();
    const { offsetHeight: height } = panels;
    if (Math.min(editor.bottom, band.bottom) - Math.max(editor.top, band.top) >= height)
      return this.release();
    const edge = editor.top < band.top ? "top" : "bottom";
    if (!this.docked) observer.observe(panels);
    this.docked = { panels, edge };
    // The room that it leaves is kept, or the page would jump.
    view.dom.style.setProperty(`padding-${sideOf(panels)}`, `${height}px`);
    const { style } = panels;
    style.cssText = `position: fixed; inset: auto; left: 0; ${edge}: 0; width: ${editor.width}px; z-index: 400; box-shadow: 0 0 12px #0005`;
    // Measured, since inside a transformed or contained element the corner is not the window's.
    const corner = panels.getBoundingClientRect();
    style.left = `${editor.left - corner.left}px`;
    style[edge] = `${(band[edge] - corner[edge]) * (edge === "top" ? 1 : -1)}px`;
  };

  private release(): void {
    if (!this.docked) return;
    const { panels } = this.docked;
    this.docked = null;
    this.observer?.unobserve(panels);
    this.view.dom.style.removeProperty(`padding-${sideOf(panels)}`);
    panels.style.cssText = `${sideOf(panels)}: 0`;
  }
}
