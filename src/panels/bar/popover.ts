const GAP = 6;
/** It stays inside an editor that leaves it this much room. */
const LEAST_HEIGHT = 150;

/**
 * Shows an element beside the button that opens it, where a small editor cannot cut it off.
 * A browser without popovers gets it as a positioned part of the bar.
 */
export class Popover {
  private readonly isNative: boolean;
  /** Is called just before it shows. */
  onOpen: (() => void) | undefined;

  constructor(
    readonly dom: HTMLElement,
    readonly opener: HTMLButtonElement,
    private readonly editor: HTMLElement,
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
    // A click on its text would otherwise give the focus to something around it.
    dom.tabIndex = -1;
    for (const part of [dom, opener]) part.addEventListener("focusout", this.closeIfLeft);
  }

  /** Read from the element, since a popover that is moved in the page closes with no event. */
  get isOpen(): boolean {
    return this.isNative ? this.dom.matches(":popover-open") : !this.dom.hidden;
  }

  close(): void {
    this.hide();
    this.opener.focus();
  }

  private hide(): void {
    if (this.isNative) this.dom.hidePopover();
    else this.toggle(false);
  }

  private readonly closeIfLeft = ({ relatedTarget }: FocusEvent): void => {
    const next = relatedTarget as Node | null;
    if (next && next !== this.opener && !this.dom.contains(next) && this.isOpen) this.hide();
  };

  private toggle(open: boolean): void {
    const { dom, opener } = this;
    if (!this.isNative) {
      opener.setAttribute("aria-expanded", String(open));
      dom.hidden = !open;
      if (open) dom.ownerDocument.addEventListener("pointerdown", this.closeIfOutside, true);
      else dom.ownerDocument.removeEventListener("pointerdown", this.closeIfOutside, true);
    }
    if (!open) return;
    this.onOpen?.();
    this.place();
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
    const roomIn = (box: { top: number; bottom: number }) => ({
      above: top - Math.max(box.top, 0) - 2 * GAP,
      below: Math.min(box.bottom, clientHeight) - bottom - 2 * GAP,
    });
    const inEditor = roomIn(this.editor.getBoundingClientRect());
    const fits = Math.max(inEditor.above, inEditor.below) >= LEAST_HEIGHT;
    const room = fits ? inEditor : roomIn({ top: 0, bottom: clientHeight });
    const isBelow = room.below >= room.above;
    Object.assign(dom.style, {
      top: isBelow ? `${bottom - frame.top + GAP}px` : "auto",
      bottom: isBelow ? "auto" : `${frame.bottom - top + GAP}px`,
      right: `clamp(${GAP}px, ${frame.right - right}px, 100% - var(--cm-search-menu-width) - ${GAP}px)`,
      maxHeight: `${Math.max(room.above, room.below)}px`,
    });
  }
}
