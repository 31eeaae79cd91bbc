import { html } from "../dom.js";

export const ROW_HEIGHT = 20;
const CHARACTER_WIDTH = 7.3;
const NUMBER_COLUMNS = 14;
/** Well under the tallest element that any browser allows. A longer list is scaled down to it. */
const MAX_HEIGHT = 4_000_000;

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

  /** `onScroll` comes before `onMove` when it is the person who moves it. */
  constructor(
    private readonly onMove: () => void,
    onScroll: () => void,
  ) {
    this.dom = html("div", { class: "cm-search-rows" }, this.spacer);
    this.dom.onscroll = () => {
      const { scrollTop, scrollHeight, clientHeight } = this.dom;
      if (scrollTop === this.placed) return;
      this.placed = scrollTop;
      const range = scrollHeight - clientHeight;
      this.top = scrollTop >= range - 1 ? this.lastTop : (this.lastTop * scrollTop) / range;
      onScroll();
      onMove();
    };
    // An element that is moved in the page loses its place, and no event says so.
    this.dom.onpointerenter = () => (this.dom.scrollTop = this.placed);
    const onWheel = (event: WheelEvent) => {
      // One notch would otherwise pass over rows that are never seen.
      if (this.rows * ROW_HEIGHT <= MAX_HEIGHT || event.ctrlKey) return;
      event.preventDefault();
      onScroll();
      this.moveTo(this.top + event.deltaY * [1 / ROW_HEIGHT, 1, this.room][event.deltaMode]);
    };
    this.dom.addEventListener("wheel", onWheel, { passive: false });
  }

  private get lastTop(): number {
    return Math.max(this.rows - this.room, 0);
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

  setTotal(total: number): void {
    this.rows = total;
    this.spacer.style.height = `${Math.min(total * ROW_HEIGHT, MAX_HEIGHT)}px`;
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
    const { dom, lastTop } = this;
    this.top = Math.max(Math.min(top, lastTop), 0);
    const range = Math.min(this.rows * ROW_HEIGHT, MAX_HEIGHT) - this.room * ROW_HEIGHT;
    const wanted = lastTop && (range * this.top) / lastTop;
    // Setting it lays the page out, which the key that has just been pressed should not wait for.
    if (Math.abs(wanted - this.placed) < 1) return;
    // The person has just scrolled, and the event is yet to come. A list that shrinks or is moved in the page ends up at an end.
    const { scrollTop } = dom;
    if (scrollTop !== this.placed && scrollTop > 0 && scrollTop < range - 1) return;
    dom.scrollTop = wanted;
    this.placed = dom.scrollTop;
  }
}
