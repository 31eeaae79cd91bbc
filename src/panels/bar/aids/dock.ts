import type { EditorView } from "@codemirror/view";
import type { Coordinator } from "../../../commands/group/coordinator.js";
import { scrollingAncestors } from "../../../commands/sight.js";
import { unwatchScrolling, watchScrolling } from "../../scrolling.js";

/**
 * In a group the page scrolls away from the editor that has the bar. The bar is then held at the
 * edge of what scrolls. It stays where it is in the DOM, and so keeps the focus and the caret.
 */
export class Dock {
  private readonly panels: HTMLElement | null;
  private readonly observer: ResizeObserver | null = null;
  private readonly side: "top" | "bottom";
  private isDocked = false;

  constructor(
    private readonly view: EditorView,
    private readonly bar: HTMLElement,
    private readonly group: Coordinator,
  ) {
    // A host that keeps the panels elsewhere has its own place for them.
    this.panels = bar.parentElement?.parentElement === view.dom ? bar.parentElement : null;
    this.side = this.panels?.classList.contains("cm-panels-top") ? "top" : "bottom";
    if (!this.panels || typeof ResizeObserver !== "function") return;
    watchScrolling(view, this.place);
    this.observer = new ResizeObserver(() => requestAnimationFrame(this.place));
    for (const box of [view.dom, this.panels]) this.observer.observe(box);
  }

  destroy(): void {
    unwatchScrolling(this.view, this.place);
    this.observer?.disconnect();
    this.release();
  }

  private readonly place = (): void => {
    const { view, panels, side } = this;
    if (!panels || !this.bar.isConnected) return;
    const { clientHeight } = view.dom.ownerDocument.documentElement;
    const boxes = scrollingAncestors(view).map((box) => box.getBoundingClientRect());
    const top = Math.max(0, ...boxes.map((box) => box.top));
    const bottom = Math.min(clientHeight, ...boxes.map((box) => box.bottom));
    const editor = view.dom.getBoundingClientRect();
    const { offsetHeight: height } = panels;
    if (Math.min(editor.bottom, bottom) - Math.max(editor.top, top) >= height)
      return this.release();
    const edge = editor.top < top ? "top" : "bottom";
    this.isDocked = true;
    this.group.covered = { [edge]: height };
    // The room that it leaves is kept, or the page would jump.
    view.dom.style.setProperty(`padding-${side}`, `${height}px`);
    Object.assign(panels.style, {
      position: "fixed",
      inset:
        edge === "top"
          ? `${top}px auto auto ${editor.left}px`
          : `auto auto ${clientHeight - bottom}px ${editor.left}px`,
      width: `${editor.width}px`,
      zIndex: 400,
      boxShadow: "0 0 12px #0005",
    });
  };

  private release(): void {
    if (!this.isDocked || !this.panels) return;
    this.isDocked = false;
    this.group.covered = null;
    this.view.dom.style.removeProperty(`padding-${this.side}`);
    this.panels.style.cssText = `${this.side}: 0`;
  }
}
