import { listeningTo } from "../../commands/listening.js";
import { html } from "../dom.js";

export const ROW_HEIGHT = 20;
const CHARACTER_WIDTH = 7.3;
const NUMBER_COLUMNS = 14;
/** Well under the tallest element that any browser allows. A longer list is scaled down to it. */
const MAX_HEIGHT = 4_000_000;

/** Longer than a smooth scroll takes to arrive where it was aimed. */
const AIM_MS = 1000;

/** Where the person has scrolled. */
export type Scroll = "up" | "down" | "toEnd";

/** A scrollbar for any number of rows, and a pane that stays in view for drawing those that show. */
export class Scroller {
  readonly dom: HTMLElement;
  readonly pane = html("div", { class: "cm-search-pane", role: "presentation" });
  /** The row at the upper edge. It need not be whole. */
  top = 0;
  /** How many rows fit. */
  room = 10;
  /** Roughly how many characters fit beside a line's number. */
  columns = 80;
  rows = 0;
  private readonly spacer = html("div", { role: "presentation" }, this.pane);
  /** The `scrollTop` that this class last set. A scroll event at that value is not the person's. */
  private placed = 0;
  /** The scrollbar is held. Chromium drops each move of a thumb that comes with a new height. */
  private isHeld = false;
  /** Where the end lately was. A scroll stops at the end as it was when the scroll began. */
  private formerEnds: { scrollTop: number; until: number }[] = [];

  /** `onScroll` comes before `onMove` when it is the person who moves it. */
  constructor(
    private readonly onMove: () => void,
    onScroll: (scroll: Scroll) => void,
  ) {
    this.dom = html("div", { class: "cm-search-rows" }, this.spacer);
    this.dom.onscroll = () => {
      const { scrollTop, scrollHeight, clientHeight } = this.dom;
      if (scrollTop === this.placed) return;
      const isDown = scrollTop > this.placed;
      const range = scrollHeight - clientHeight;
      const isAtEnd = scrollTop >= range - 1 || (isDown && this.wasEnd(scrollTop));
      this.placed = scrollTop;
      this.top = scrollTop >= range - 1 ? this.lastTop : (this.lastTop * scrollTop) / range;
      onScroll(isAtEnd ? "toEnd" : isDown ? "down" : "up");
      onMove();
    };
    // An element that is moved in the page loses its place, and no event says so.
    this.dom.onpointerenter = () => (this.dom.scrollTop = this.placed);
    this.dom.onpointerdown = ({ target }) => {
      if (target === this.dom) this.hold();
    };
    const onWheel = (event: WheelEvent) => {
      // One notch would otherwise pass over rows that are never seen.
      if (this.rows * ROW_HEIGHT <= MAX_HEIGHT || event.ctrlKey) return;
      event.preventDefault();
      const top = this.top + event.deltaY * [1 / ROW_HEIGHT, 1, this.room][event.deltaMode];
      onScroll(top >= this.lastTop ? "toEnd" : top < this.top ? "up" : "down");
      this.moveTo(top);
    };
    this.dom.addEventListener("wheel", onWheel, { passive: false });
  }

  private get lastTop(): number {
    return Math.max(this.rows - this.room, 0);
  }

  private get range(): number {
    return Math.min(this.rows * ROW_HEIGHT, MAX_HEIGHT) - this.room * ROW_HEIGHT;
  }

  private hold(): void {
    const { range } = this;
    const held = listeningTo(this.dom.ownerDocument);
    const release = () => {
      held.abort();
      this.isHeld = false;
      this.formerEnds.push({ scrollTop: range, until: performance.now() + AIM_MS });
      this.setTotal(this.rows, false);
    };
    this.isHeld = true;
    for (const name of ["pointerup", "pointercancel", "contextmenu"])
      this.dom.ownerDocument.addEventListener(name, release, {
        signal: held.signal,
        capture: true,
      });
  }

  private wasEnd(position: number): boolean {
    return this.formerEnds.some(
      ({ scrollTop, until }) => Math.abs(scrollTop - position) <= 1 && until > performance.now(),
    );
  }

  /** Taking an element out of the page resets its `scrollTop`. */
  reattached(): void {
    this.placed = this.dom.scrollTop;
    this.measure();
  }

  measure(): void {
    this.room = (this.dom.clientHeight || this.room * ROW_HEIGHT) / ROW_HEIGHT;
    if (this.dom.clientWidth > 0)
      this.columns = Math.floor(this.dom.clientWidth / CHARACTER_WIDTH) - NUMBER_COLUMNS;
    this.pane.style.height = `${this.room * ROW_HEIGHT}px`;
    this.moveTo(this.top);
  }

  /** `wasWhole` says that the last total was that of all the rows, and not only of those fetched. */
  setTotal(total: number, wasWhole: boolean): void {
    const now = performance.now();
    this.formerEnds = this.formerEnds.filter(({ until }) => until > now);
    if (wasWhole && total > this.rows)
      this.formerEnds.push({ scrollTop: this.range, until: now + AIM_MS });
    this.rows = total;
    if (!this.isHeld) this.spacer.style.height = `${Math.min(total * ROW_HEIGHT, MAX_HEIGHT)}px`;
    this.place(this.top);
  }

  /** The top at which this row shows: the present one, the nearest, or from afar with the row in the middle. */
  topFor(row: number): number {
    const { top, room } = this;
    if (row < top - 2 || row > top + room + 1) return Math.max(row - Math.floor(room / 2), 0);
    return Math.min(Math.max(top, row + 1 - room), row);
  }

  private moveTo(top: number): void {
    this.place(top);
    this.onMove();
  }

  place(top: number): void {
    const { dom, lastTop, range } = this;
    this.top = Math.max(Math.min(top, lastTop), 0);
    const wanted = lastTop && (range * this.top) / lastTop;
    // Setting it lays the page out, which the key that has just been pressed should not wait for.
    if (this.isHeld || Math.abs(wanted - this.placed) < 1) return;
    // The person has just scrolled, and the event is yet to come. A list that shrinks or is moved in the page ends up at an end.
    const { scrollTop } = dom;
    const isBetweenEnds = scrollTop > 0 && scrollTop < range - 1;
    if (scrollTop > this.placed || (scrollTop < this.placed && isBetweenEnds)) return;
    dom.scrollTop = wanted;
    this.placed = dom.scrollTop;
  }
}
