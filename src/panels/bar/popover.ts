const GAP = 6;

/**
 * Shows an element beside the button that opens it, where a small editor cannot cut it off.
 * A browser without popovers gets it as a positioned part of the bar.
 */
export class Popover {
  private readonly isNative: boolean;

  constructor(
    readonly dom: HTMLElement,
    readonly opener: HTMLButtonElement,
  ) {
    this.isNative = "popover" in dom;
    if (this.isNative) {
      dom.popover = "auto";
      opener.popoverTargetElement = dom;
      dom.addEventListener("beforetoggle", (event) => this.toggle(event.newState === "open"));
    } else {
      Object.assign(dom.style, { position: "absolute", zIndex: 1, overflow: "auto" });
      opener.onclick = () => {
        this.toggle(!this.isOpen);
        // Safari does not focus a button that is clicked, and Escape must reach the bar.
        opener.focus();
      };
    }
    this.toggle(false);
  }

  /** Read from the element, since a popover that is moved in the page closes with no event. */
  get isOpen(): boolean {
    return this.isNative ? this.dom.matches(":popover-open") : !this.dom.hidden;
  }

  close(): void {
    if (this.isNative) this.dom.hidePopover();
    else this.toggle(false);
    this.opener.focus();
  }

  private toggle(open: boolean): void {
    const { dom, opener } = this;
    if (!this.isNative) {
      opener.setAttribute("aria-expanded", String(open));
      dom.hidden = !open;
      if (open) dom.ownerDocument.addEventListener("pointerdown", this.closeIfOutside, true);
      else dom.ownerDocument.removeEventListener("pointerdown", this.closeIfOutside, true);
    }
    if (open) this.place();
  }

  private readonly closeIfOutside = (event: Event): void => {
    const path = event.composedPath();
    if (!path.includes(this.dom) && !path.includes(this.opener)) this.toggle(false);
  };

  /** Under the opener, or over it where there is more room. */
  private place(): void {
    const { dom, opener } = this;
    const { top, bottom, right } = opener.getBoundingClientRect();
    const { clientWidth, clientHeight } = opener.ownerDocument.documentElement;
    // A native popover has no such parent, and is placed in the viewport.
    const frame =
      dom.offsetParent?.getBoundingClientRect() ?? new DOMRect(0, 0, clientWidth, clientHeight);
    const below = clientHeight - bottom >= top;
    Object.assign(dom.style, {
      top: below ? `${bottom - frame.top + GAP}px` : "auto",
      bottom: below ? "auto" : `${frame.bottom - top + GAP}px`,
      right: `clamp(${GAP}px, ${frame.right - right}px, 100% - var(--cm-search-menu-width) - ${GAP}px)`,
      maxHeight: `${(below ? clientHeight - bottom : top) - 2 * GAP}px`,
    });
  }
}
