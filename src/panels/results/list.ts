import { logException, type EditorView } from "@codemirror/view";
import { Refused } from "../../client/texts.js";
import { activeEditor } from "../../commands/group.js";
import { goToLine, type SentTo } from "./go.js";
import { isEditor, labelOf } from "./listed.js";
import { headingRow, lineRow, linesPhrase } from "./row.js";
import { ROW_HEIGHT, Scroller } from "./scroller.js";
import { Outdated, type Entry, type LineEntry, type Source } from "./source.js";

/** Rows beyond either edge, so that a little scrolling shows no gap. */
const OVERSCAN = 8;
let lists = 0;

function isLineAt(view: EditorView, position: number): (entry: Entry) => boolean {
  const { number } = view.state.doc.lineAt(position);
  return (entry) => "number" in entry && entry.listed === view && entry.number === number;
}

/** The rows in view. What is drawn stays until what replaces it has come. */
export class List {
  readonly scroller = new Scroller(() => this.fill());
  readonly sentTo: SentTo = new WeakMap();
  private readonly sheet = document.createElement("div");
  private readonly id = `cm-search-results-${++lists}`;
  private source: Source | null = null;
  private drawn: { source: Source | null; first: number; entries: Entry[] } = {
    source: null,
    first: 0,
    entries: [],
  };
  /** The width for which the drawn rows were cut. */
  private columns = 0;
  /** Null until the present source has counted. */
  private total: number | null = null;
  /** The entry with the selected match, or that the keys have come to. */
  private active = -1;
  /** Where to scroll to once its rows have come. */
  private wantedTop: number | null = null;
  private isFetching = false;

  constructor(
    readonly view: EditorView,
    private readonly onCount: (source: Source) => void,
    private readonly onRefusal: (message: string) => void,
  ) {
    const { dom, pane } = this.scroller;
    this.sheet.setAttribute("role", "presentation");
    pane.append(this.sheet);
    dom.tabIndex = 0;
    dom.setAttribute("role", "listbox");
    dom.setAttribute("aria-label", view.state.phrase("Lines"));
    dom.onkeydown = (event) => {
      if (!event.altKey && this.handleKey(event.key)) event.preventDefault();
    };
    // By delegation and on the button's way down, since a row may be drawn anew before it comes up.
    this.sheet.onmousedown = ({ target, button }) => {
      const row = (target as Element).closest<HTMLElement>("[data-line]");
      const from = (target as HTMLElement).dataset.from;
      if (row && button === 0)
        this.go(Number(row.dataset.index), from === undefined ? undefined : Number(from));
    };
  }

  /** With null, the rows stay as they are and nothing is asked. */
  setSource(source: Source | null, top: number | null): void {
    this.source?.close();
    this.source = source;
    this.total = null;
    this.wantedTop = top;
    if (top !== null) this.active = -1;
  }

  clear(): void {
    this.setSource(null, 0);
    this.drawn = { source: null, first: 0, entries: [] };
    this.scroller.setTotal(0);
    this.draw();
  }

  /** Brings the line of a position into view, and marks it. */
  follow(view: EditorView, position: number): void {
    const { source, drawn } = this;
    if (!source?.all.includes(view)) return this.fill();
    const isIt = isLineAt(view, position);
    const known = drawn.source === source ? drawn.entries.findIndex(isIt) : -1;
    if (known >= 0) return this.activate(drawn.first + known);
    this.attempt(source.indexAt(view, position).then((index) => this.activate(index)));
  }

  /** After an edit: the mark goes to the line of a position, if that is listed, and the list stays put. */
  updateMark(view: EditorView, position: number): void {
    const { source, active } = this;
    const isIt = isLineAt(view, position);
    const find = async () => {
      const index = source?.all.includes(view) ? await source.indexAt(view, position) : -1;
      const isListed = index >= 0 && (await source?.entries(index, 1))?.some(isIt);
      if (this.active !== active) return;
      this.active = isListed ? index : -1;
      this.place();
    };
    if (active >= 0) this.attempt(find());
    this.fill();
  }

  /** Asks for the rows in view, unless it has them. One question is under way at a time. */
  fill(): void {
    const { source, scroller, drawn } = this;
    const { columns } = scroller;
    const top = this.wantedTop ?? scroller.top;
    const [first, end] = [
      Math.floor(top),
      Math.min(Math.ceil(top + scroller.room), this.total ?? Infinity),
    ];
    if (
      drawn.source === source &&
      columns === this.columns &&
      first >= drawn.first &&
      end <= drawn.first + drawn.entries.length
    )
      return this.place();
    if (!source || this.isFetching) return;
    this.isFetching = true;
    const offset = Math.max(first - OVERSCAN, 0);
    const limit = Math.ceil(scroller.room) + 2 * OVERSCAN + 1;
    const fetching = source.entries(offset, limit).then(async (entries) => {
      const isEnd = entries.length < limit;
      // The list has become shorter than where it stood.
      if (isEnd && offset > 0 && offset + entries.length < end) {
        this.total = await source.count();
        if (offset + entries.length < first + scroller.room)
          this.wantedTop = Math.max(this.total - scroller.room, 0);
        scroller.setTotal(this.total);
        return;
      }
      if (isEnd) this.total = offset + entries.length;
      this.drawn = { source, first: offset, entries };
      this.columns = columns;
      this.draw();
      if (drawn.source !== source)
        this.attempt(source.count().then((total) => this.counted(source, total)));
    });
    this.attempt(
      fetching
        .finally(() => (this.isFetching = false))
        .then(
          () => this.fill(),
          (error: unknown) => {
            // A source that has refused would be asked for ever.
            if (source !== this.source) this.fill();
            throw error;
          },
        ),
    );
  }

  private attempt(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      if (error instanceof Refused) this.onRefusal(error.message);
      else if (!(error instanceof Outdated))
        logException(this.view.state, error, "The list of results");
    });
  }

  private counted(source: Source, total: number): void {
    if (source !== this.source) return;
    this.total = total;
    this.scroller.setTotal(total);
    for (const row of this.sheet.children) row.setAttribute("aria-setsize", String(total));
    this.onCount(source);
    this.fill();
  }

  private activate(index: number): void {
    this.active = index;
    // The heading above a line shows with it.
    const highest = this.lineAt(index - 1) ? index : Math.max(index - 1, 0);
    this.wantedTop = Math.min(this.scroller.topFor(index), highest);
    this.fill();
  }

  private draw(): void {
    const { first, entries } = this.drawn;
    const rows = entries.map((entry, offset) => {
      const row =
        "number" in entry
          ? lineRow(entry, entry.matches.length > 0 === this.source?.filter.invert)
          : headingRow(labelOf(entry.listed, this.view), linesPhrase(this.view.state, entry.lines));
      const before = entries[offset - 1];
      const isApart =
        this.source?.filter.context &&
        before &&
        "number" in before &&
        "number" in entry &&
        before.number + 1 < entry.number;
      row.classList.toggle("cm-search-apart", Boolean(isApart));
      row.id = `${this.id}-${first + offset}`;
      row.dataset.index = String(first + offset);
      row.setAttribute("role", "option");
      row.setAttribute("aria-posinset", String(first + offset + 1));
      row.setAttribute("aria-setsize", String(this.total ?? -1));
      return row;
    });
    const digits = Math.max(
      ...entries.map((entry) => String(entry.listed.state.doc.lines).length),
      1,
    );
    this.sheet.style.setProperty(
      "--cm-search-digits",
      String(digits + Math.floor((digits - 1) / 3)),
    );
    this.sheet.replaceChildren(...rows);
    this.place();
  }

  private place(): void {
    const { scroller, drawn, wantedTop, sheet } = this;
    const end = drawn.first + drawn.entries.length;
    if (
      wantedTop !== null &&
      drawn.source === this.source &&
      wantedTop >= drawn.first &&
      wantedTop <= end
    ) {
      this.wantedTop = null;
      scroller.top = wantedTop;
      scroller.setTotal(this.total ?? Math.max(end, scroller.rows));
    }
    // Until the rows for a jump have come, the old ones stay in view.
    const top = Math.max(Math.min(scroller.top, end - scroller.room), drawn.first);
    sheet.style.transform = `translateY(${(drawn.first - top) * ROW_HEIGHT}px)`;
    [...sheet.children].forEach((row, offset) =>
      row.setAttribute("aria-selected", String(drawn.first + offset === this.active)),
    );
    if (this.active >= drawn.first && this.active < end)
      scroller.dom.setAttribute("aria-activedescendant", `${this.id}-${this.active}`);
    else scroller.dom.removeAttribute("aria-activedescendant");
  }

  private handleKey(key: string): boolean {
    const { source, active, scroller } = this;
    const page = Math.max(Math.floor(scroller.room) - 1, 1);
    const steps: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -Infinity,
      End: Infinity,
    };
    const distance = steps[key];
    const listed = this.lineAt(active)?.listed;
    if (key === "Enter") (listed && isEditor(listed) ? listed : activeEditor(this.view)).focus();
    else if (source && distance) this.attempt(this.move(source, distance));
    return key === "Enter" || distance !== undefined;
  }

  private async move(source: Source, distance: number): Promise<void> {
    const total = this.total ?? (await source.count());
    if (total === 0) return;
    const clamp = (index: number) => Math.max(Math.min(index, total - 1), 0);
    const index = (this.active = clamp(this.active + distance));
    const { first, entries } = this.drawn;
    const entry =
      (this.drawn.source === source && entries[index - first]) ||
      (await source.entries(index, 1)).at(0);
    // An edit or a later key has overtaken this one.
    if (!entry || this.active !== index) return;
    if (!("number" in entry)) return this.move(source, distance < 0 && index > 0 ? -1 : 1);
    this.activate(index);
    goToLine(this, entry);
  }

  private lineAt(index: number): LineEntry | null {
    const entry = this.drawn.entries[index - this.drawn.first] as Entry | undefined;
    return entry && "number" in entry ? entry : null;
  }

  private go(index: number, from?: number): void {
    const line = this.lineAt(index);
    if (!line) return;
    this.active = index;
    this.place();
    goToLine(this, line, from);
  }
}
