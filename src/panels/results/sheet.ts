import { html } from "../dom.js";
import type { Home, Place } from "./listed.js";
import { headingRow, lineRow, linesPhrase } from "./row.js";
import { ROW_HEIGHT, type Scroller } from "./scroller.js";
import { isLine, type Entry, type LineEntry, type Source } from "./source.js";

let sheets = 0;

/** The rows that are drawn. They stay until those that replace them have come. */
export class Sheet {
  readonly dom = html("div", { role: "presentation" });
  source: Source | null = null;
  /** The index of the first entry. */
  first = 0;
  entries: Entry[] = [];
  private readonly id = `cm-search-results-${++sheets}`;

  constructor(
    private readonly home: Home,
    private readonly scroller: Scroller,
  ) {
    scroller.pane.append(this.dom);
  }

  get end(): number {
    return this.first + this.entries.length;
  }

  lineAt(index: number): LineEntry | null {
    const entry = this.entries[index - this.first] as Entry | undefined;
    return entry && isLine(entry) ? entry : null;
  }

  /** Null if that line is not drawn. */
  indexOf(place: Place): number | null {
    const offset = this.entries.findIndex(
      (entry) => isLine(entry) && entry.place.isInLineOf(place),
    );
    return offset < 0 ? null : this.first + offset;
  }

  draw(source: Source | null, first: number, entries: Entry[]): void {
    [this.source, this.first, this.entries] = [source, first, entries];
    const digits = Math.max(
      ...entries.map(({ listed }) => String(listed.state.doc.lines).length),
      1,
    );
    this.dom.style.setProperty("--cm-search-digits", String(digits + Math.floor((digits - 1) / 3)));
    this.dom.replaceChildren(
      ...(source ? entries.map((entry, offset) => this.rowFor(source, entry, first + offset)) : []),
    );
  }

  /** Moves the rows to where the scroller stands, and marks those that are selected. */
  place(active: Place | null, areAllSelected: boolean, total: number | null): void {
    const { scroller, first, dom } = this;
    // Until the rows for a jump have come, the old ones stay in view.
    const top = Math.max(Math.min(scroller.top, this.end - scroller.room), first);
    dom.style.transform = `translateY(${(first - top) * ROW_HEIGHT}px)`;
    const index = active && this.indexOf(active);
    for (const row of dom.querySelectorAll<HTMLElement>("[role=option]")) {
      row.setAttribute(
        "aria-selected",
        String(areAllSelected || Number(row.dataset.index) === index),
      );
      row.setAttribute("aria-setsize", String(total ?? -1));
    }
    if (index === null) scroller.dom.removeAttribute("aria-activedescendant");
    else scroller.dom.setAttribute("aria-activedescendant", `${this.id}-${index}`);
  }

  private rowFor(source: Source, entry: Entry, index: number): HTMLElement {
    const { view } = this.home;
    if (!isLine(entry))
      return headingRow(source.labelOf(entry.listed), linesPhrase(view.state, entry.lines));
    const row = lineRow(entry, entry.matches.length > 0 === source.filter.invert, view.state);
    const before = this.lineAt(index - 1);
    const isApart = source.filter.context && before && before.number + 1 < entry.number;
    row.classList.toggle("cm-search-apart", Boolean(isApart));
    row.id = `${this.id}-${index}`;
    row.dataset.index = String(index);
    row.setAttribute("role", "option");
    row.setAttribute("aria-posinset", String(index + 1));
    // A list box has no headings, so each row names its member.
    if (source.hasHeadings) row.setAttribute("aria-description", source.labelOf(entry.listed));
    return row;
  }
}
