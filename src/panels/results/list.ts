import type { Transaction } from "@codemirror/state";
import { logException, type EditorView } from "@codemirror/view";
import { Refusal } from "../../client/workers/faults.js";
import { goToLine, lineAfter } from "./go.js";
import { editorOf, listedFor, Place, type Home } from "./listed.js";
import { Scroller, type Scroll } from "./scroller.js";
import { Sheet } from "./sheet.js";
import { isLine, Outdated, type Entry, type LineEntry, type Source } from "./source.js";

/** Rows beyond either edge, so that a little scrolling shows no gap. */
const OVERSCAN = 8;

/** Where the list is to stand, whatever edits do to the rows' indices. */
type Anchor =
  | { kind: "row"; top: number }
  | { kind: "end" }
  /** The top is this many rows after the row of a place. */
  | { kind: "keep"; place: Place; rows: number }
  | { kind: "show"; place: Place };

export interface ListListener {
  counted(source: Source): void;
  refused(message: string): void;
  /** Whether the list would follow lines that were appended now. It need not have changed. */
  following(isFollowing: boolean): void;
}

/** Which rows show, and which is active. One question about that is under way at a time. */
export class List {
  readonly scroller = new Scroller(
    () => this.fill(),
    (scroll) => this.scrolled(scroll),
  );
  /** Where it has sent the selection, which has yet to get there. It need not follow that. */
  readonly sent = new Set<Place>();
  /** At the selected match, or in the line that the keys have come to. */
  active: Place | null = null;
  areAllSelected = false;
  private readonly sheet: Sheet;
  private source: Source | null = null;
  /** Null while the list stands where the person has put it, and nothing has changed. */
  private anchor: Anchor | null = null;
  /** The source in which the list stands at its anchor. */
  private anchoredIn: Source | null = null;
  /** By how many rows the keys have yet to move. */
  private moves: number[] = [];
  /** The width for which the drawn rows were cut, or null if they must be cut anew. */
  private columns: number | null = null;
  private isAtLastRow = false;
  private counted: { source: Source; total: number } | null = null;
  private readonly busy = { rows: false, count: false };

  constructor(
    private readonly home: Home,
    private readonly listener: ListListener,
  ) {
    const { dom } = this.scroller;
    this.sheet = new Sheet(home, this.scroller);
    dom.tabIndex = 0;
    dom.setAttribute("role", "listbox");
    dom.setAttribute("aria-label", home.view.state.phrase("Lines"));
    // By delegation and on the button's way down, since a row may be drawn anew before it comes up.
    this.sheet.dom.onmousedown = (event) => {
      const { target, button } = event;
      const row = (target as Element).closest<HTMLElement>("[data-line]");
      const { from } = (target as HTMLElement).dataset;
      const line = row && this.sheet.lineAt(Number(row.dataset.index));
      if (!line || button !== 0) return;
      // Opening a document moves the list in the page, after which the browser would focus nothing.
      if (!editorOf(line.listed)) event.preventDefault();
      dom.focus({ preventScroll: true });
      this.go(line, from === undefined ? undefined : Number(from));
    };
  }

  get view(): EditorView {
    return this.home.view;
  }

  /** Another search begins. The rows stay as they are until it has a source. */
  restart(): void {
    this.source?.close();
    this.source = this.counted = this.active = null;
    this.areAllSelected = false;
    this.moves = [];
    this.anchor = { kind: "row", top: 0 };
  }

  /** `make` is given the source for the last version of the texts, if the search is the same. */
  setSource(make: (last: Source | null) => Source): void {
    this.anchor ??= this.presentAnchor(false);
    this.source = make(this.source);
    this.fill();
  }

  clear(): void {
    this.restart();
    this.sheet.draw(null, 0, []);
    this.scroller.setTotal(0, false);
    this.fill();
  }

  edited(tr: Transaction, view: EditorView): void {
    const { length } = tr.startState.doc;
    const anchor = (this.anchor ??= this.presentAnchor(tr.changes.touchesRange(length) !== false));
    const places = this.sheet.entries.filter(isLine).map(({ place }) => place);
    for (const place of [
      ...places,
      ...this.sent,
      this.active,
      "place" in anchor ? anchor.place : null,
    ])
      place?.follow(tr, view);
  }

  /** Brings the line of a position into view, and makes it the active one. */
  follow(view: EditorView, position: number): void {
    const place = new Place(listedFor(view), position);
    if (this.source?.has(place)) this.show(this.activate(place));
  }

  /** Moves by this many rows, after the moves before it. */
  move(distance: number): void {
    this.moves.push(distance);
    this.fill();
  }

  /** Shows more of the active line, to the right or to the left. */
  pan(sign: number): void {
    const { active, sheet, scroller } = this;
    const line = active && sheet.lineAt(sheet.indexOf(active) ?? -1);
    if (!line) return;
    const { from, to } = line.place.line;
    const position = line.place.position + Math.round(scroller.columns * (sign > 0 ? 1 : -0.5));
    if (position >= to) return;
    this.activate(new Place(line.listed, Math.max(position, from)));
    this.fill();
  }

  /** With the replacement as it is now. */
  redraw(): void {
    const { sheet } = this;
    sheet.draw(sheet.source, sheet.first, sheet.entries);
    this.fill();
  }

  selectAll(): void {
    this.areAllSelected = true;
    this.fill();
  }

  toggleFollowing(): void {
    const first = this.source?.all.at(0);
    // A list with no rows, or at its first, needs a place too, or it would follow again at once.
    const still: Anchor | null =
      this.topRowAnchor() ?? (first ? { kind: "keep", place: new Place(first, 0), rows: 0 } : null);
    this.setAnchor(this.isFollowing ? still : { kind: "end" });
    this.fill();
  }

  private get isFollowing(): boolean {
    return (this.anchor ?? this.presentAnchor(true)).kind === "end";
  }

  /** Decided here and now: by the time that the last rows are drawn, a log has more. */
  private scrolled(scroll: Scroll): void {
    const isEndKnown = this.counted !== null || this.isAtLastRow;
    const follows =
      (scroll === "toEnd" && isEndKnown) || (scroll !== "up" && this.anchor?.kind === "end");
    this.setAnchor(follows ? { kind: "end" } : null);
  }

  private setAnchor(anchor: Anchor | null): void {
    [this.anchor, this.anchoredIn] = [anchor, null];
  }

  private fill(): void {
    const { source, counted, scroller } = this;
    this.sheet.place(this.active, this.areAllSelected, counted?.total ?? null);
    this.listener.following(this.isFollowing);
    if (!source) return;
    const isAnchored = !this.anchor || this.anchoredIn === source;
    if (this.moves.length > 0 || !isAnchored || !this.hasRows(source, scroller.top))
      this.run("rows", source, () => this.advance(source));
    // The first rows do not wait for the count.
    if (counted?.source !== source && this.sheet.source?.isOpen)
      this.run("count", source, () => this.count(source));
  }

  private run(lane: "rows" | "count", source: Source, work: () => Promise<void>): void {
    if (this.busy[lane]) return;
    this.busy[lane] = true;
    const failed = (error: unknown) => {
      if (error instanceof Refusal) this.listener.refused(error.message);
      else if (!(error instanceof Outdated))
        logException(this.view.state, error, "The list of results");
      // A source that has failed would be asked for ever.
      return source !== this.source;
    };
    void work()
      .then(() => true, failed)
      .then((goesOn) => {
        this.busy[lane] = false;
        if (goesOn) this.fill();
      });
  }

  private async count(source: Source): Promise<void> {
    const total = await source.count();
    if (!source.isOpen) return;
    this.scroller.setTotal(total, this.counted !== null);
    this.counted = { source, total };
    this.listener.counted(source);
  }

  /** It goes on though the text changes meanwhile, or a log that grows would never be drawn. */
  private async advance(source: Source): Promise<void> {
    const { scroller } = this;
    const distance = this.moves.shift();
    if (distance) await this.moveBy(source, distance);
    const anchor = this.anchoredIn === source ? null : this.anchor;
    const isKept = anchor?.kind === "keep" && source.has(anchor.place);
    let top = anchor && !isKept ? await this.topFor(source, anchor) : scroller.top;
    if (isKept) top = await this.fetchAround(source, anchor.place, anchor.rows);
    else if (!this.hasRows(source, top)) await this.fetch(source, top);
    if (!anchor || anchor !== this.anchor || !source.isOpen) return;
    scroller.place(anchor.kind === "end" && this.isAtLastRow ? Infinity : top);
    this.anchoredIn = source;
    if (source === this.source && anchor.kind !== "end" && anchor.kind !== "keep")
      this.anchor = null;
  }

  /** A list that has all of its rows in view follows only lines that are appended. */
  private presentAnchor(isAppend: boolean): Anchor {
    const { top, rows, room } = this.scroller;
    if (this.isAtLastRow && top + room >= rows - 0.5 && (top > 0 || isAppend))
      return { kind: "end" };
    return (top > 0 && this.topRowAnchor()) || { kind: "row", top };
  }

  private topRowAnchor(): Anchor | null {
    const { top } = this.scroller;
    const index = Math.floor(top) + Number(!this.sheet.lineAt(Math.floor(top)));
    const place = this.sheet.lineAt(index)?.place;
    return place ? { kind: "keep", place, rows: top - index } : null;
  }

  private async topFor(source: Source, anchor: Anchor): Promise<number> {
    const { scroller, sheet } = this;
    if (anchor.kind === "row") return anchor.top;
    if (anchor.kind === "end") return Math.max((await source.count()) - scroller.room, 0);
    if (!source.has(anchor.place)) return scroller.top;
    const index =
      (sheet.source === source ? sheet.indexOf(anchor.place) : null) ??
      (await source.indexAt(anchor.place));
    // The heading above a line shows with it.
    return Math.min(
      scroller.topFor(index),
      sheet.lineAt(index - 1) ? index : Math.max(index - 1, 0),
    );
  }

  private hasRows(source: Source, top: number): boolean {
    const { sheet, scroller } = this;
    const isCovered = top >= sheet.first && (this.isAtLastRow || top + scroller.room <= sheet.end);
    return sheet.source === source && this.columns === scroller.columns && isCovered;
  }

  private get pageLength(): number {
    return Math.ceil(this.scroller.room) + 2 * OVERSCAN + 1;
  }

  private async fetch(source: Source, top: number): Promise<void> {
    const { active, pageLength } = this;
    const offset = Math.max(Math.floor(top) - OVERSCAN, 0);
    await this.draw(
      source,
      source.entries(offset, pageLength, active).then((entries) => [offset, entries]),
    );
  }

  /** Resolves with the top at which the place is where it was. */
  private async fetchAround(source: Source, place: Place, rows: number): Promise<number> {
    const { sheet } = this;
    await this.draw(source, source.entriesFrom(place, -OVERSCAN, this.pageLength, this.active));
    const index =
      sheet.indexOf(place) ??
      (sheet.first > 0 ? sheet.first + OVERSCAN : await source.indexAt(place));
    return Math.max(index + rows, 0);
  }

  private async draw(source: Source, page: Promise<[first: number, Entry[]]>): Promise<void> {
    const { scroller, active, pageLength } = this;
    const { room, columns } = scroller;
    const [first, entries] = await page;
    if (!source.isOpen) return;
    const [end, isAtLastRow] = [first + entries.length, entries.length < pageLength];
    // The list has become shorter than where it stood.
    if (isAtLastRow && first > Math.max(end - room, 0))
      return this.fetch(source, Math.min(await source.count(), end) - room);
    this.isAtLastRow = isAtLastRow;
    this.columns = active === this.active || !this.isLong(this.active) ? columns : null;
    this.sheet.draw(source, first, entries);
    scroller.setTotal(isAtLastRow ? end : Math.max(end, scroller.rows), this.counted !== null);
  }

  private async moveBy(source: Source, distance: number): Promise<void> {
    const { sheet, active } = this;
    const drawnAt = active && sheet.source?.isOpen ? sheet.indexOf(active) : null;
    const line =
      (drawnAt !== null && sheet.lineAt(drawnAt + distance)) ||
      (await lineAfter(source, active, distance));
    if (!line || !source.isOpen) return;
    const place = this.go(line);
    if (distance === Infinity) this.setAnchor({ kind: "end" });
    else this.show(place);
  }

  private show(place: Place): void {
    this.setAnchor({ kind: "show", place });
    this.fill();
  }

  /** Whether a row may be too narrow for the line. Some characters take two columns. */
  private isLong(place: Place | null): boolean {
    return place !== null && 2 * place.line.length > this.scroller.columns;
  }

  private activate(place: Place): Place {
    if (this.isLong(place) || this.isLong(this.active)) this.columns = null;
    this.areAllSelected = false;
    return (this.active = place);
  }

  /** `from` is where a match started when the row was fetched. */
  private go(line: LineEntry, from = line.matches.at(0)?.from): Place {
    const position = line.place.position + (from ?? line.from) - line.from;
    const place = this.activate(new Place(line.listed, Math.max(position, 0)));
    goToLine(this, place, from !== undefined);
    this.fill();
    return place;
  }
}
