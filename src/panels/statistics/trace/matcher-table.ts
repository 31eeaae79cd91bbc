import { byteLabel, describeByte } from "../../../../worker/matchers/describe.js";
import { OTHER_BYTES, type Table, type TraceStep } from "../../../../worker/protocol/index.js";
import { html } from "../../dom.js";
import { columnOf } from "./explain.js";

const SHORT_MASK = 8;

type Use = TraceStep["uses"][number];

/** One of a matcher's own tables, in which the entry in use can be marked. */
export class MatcherTable {
  readonly dom: HTMLElement;
  /** By row and then by key. */
  private readonly cells: HTMLElement[][];
  private marked: HTMLElement[] = [];

  constructor(
    private readonly table: Table,
    pattern: Uint8Array,
    phrase: (text: string) => string,
  ) {
    const { title, keyedBy, keys, rows } = table;
    const heads = keys.map((key) => {
      if (key === OTHER_BYTES) return phrase("other");
      return keyedBy === "offset" ? byteLabel(pattern[key]) : byteLabel(key);
    });
    const hints = keys.map((key) =>
      key === OTHER_BYTES
        ? undefined
        : describeByte(pattern, keyedBy === "offset" ? key : pattern.indexOf(key)),
    );
    const head = (index: number, scope: string) =>
      html("th", { scope, title: hints[index] }, heads[index]);
    this.cells = rows.map(({ cells }) => cells.map((cell) => html("td", {}, String(cell))));
    // Long bit masks line up best one under the other.
    const upright = typeof rows[0].cells[0] === "string" && pattern.length > SHORT_MASK;
    const isByOffset = keyedBy === "offset";
    const isLabelled = rows.length > 1 || isByOffset;
    const positions = () =>
      html(
        "tr",
        { class: "cm-search-positions" },
        html("th", { scope: "row" }, phrase("position")),
        ...keys.map((key) => html("th", { scope: "col" }, String(key))),
      );
    const lines = upright
      ? keys.map((_, index) => html("tr", {}, head(index, "row"), this.cells[0][index]))
      : [
          isByOffset && positions(),
          html("tr", {}, isLabelled && html("td"), ...keys.map((_, index) => head(index, "col"))),
          ...rows.map(({ label }, row) =>
            html(
              "tr",
              {},
              isLabelled && html("th", { scope: "row" }, phrase(label)),
              ...this.cells[row],
            ),
          ),
        ];
    this.dom = html(
      "div",
      { class: "cm-search-table" },
      html("div", { class: "cm-search-note" }, phrase(title)),
      html(
        "div",
        { class: "cm-search-scroll", tabindex: 0, role: "group", "aria-label": phrase(title) },
        html("table", { "aria-label": phrase(title) }, ...lines),
      ),
    );
  }

  mark(uses: Use[]): void {
    const { keys } = this.table;
    for (const cell of this.marked) cell.classList.remove("cm-search-chosen");
    this.marked = uses.flatMap(({ key, row = 0 }) => this.cells[row]?.[columnOf(keys, key)] ?? []);
    for (const cell of this.marked) cell.classList.add("cm-search-chosen");
    reveal(this.marked.at(0));
  }
}

/** Scrolls the box that a cell is in, and nothing around it, until the cell shows below what sticks to its top. */
export function reveal(cell: Element | null | undefined, coveredPx = 0): void {
  const scroller = cell?.closest(".cm-search-scroll");
  if (!cell || !scroller) return;
  const inner = cell.getBoundingClientRect();
  const outer = scroller.getBoundingClientRect();
  const margin = 40;
  scroller.scrollLeft +=
    Math.max(inner.right + margin - outer.right, 0) + Math.min(inner.left - margin - outer.left, 0);
  scroller.scrollTop +=
    Math.max(inner.bottom - outer.bottom, 0) + Math.min(inner.top - outer.top - coveredPx, 0);
}

/** A bit vector as a table, with each bit under its byte of the pattern. */
export function vectorTable(
  bits: string,
  pattern: Uint8Array,
  phrase: (text: string) => string,
): HTMLElement {
  const keys = [...pattern.keys()];
  const table: Table = {
    title: "Bit vector",
    keyedBy: "offset",
    keys,
    rows: [{ label: "bit", cells: keys.map((key) => Number(bits[key] ?? 0)) }],
  };
  const { dom } = new MatcherTable(table, pattern, phrase);
  for (const cell of dom.querySelectorAll("td"))
    cell.classList.toggle("cm-search-trace-equal", cell.textContent === "1");
  return dom;
}
