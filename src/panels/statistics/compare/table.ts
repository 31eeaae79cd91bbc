import { matchers } from "../../../../worker/matchers/describe.js";
import type { AlgorithmId, TextbookRun } from "../../../../worker/protocol/index.js";
import { html, setText } from "../../dom.js";
import { PAIR } from "../matcher-switch.js";
import type { Translator } from "../section.js";
import { comparedColumns, time, work, type Column } from "./columns.js";
import { Row } from "./row.js";
import type { Leaders } from "./verdict.js";

const BADGES: [honour: keyof Leaders, label: string][] = [
  ["fastest", "Fastest"],
  ["leastWork", "Least work"],
];

/** A line for each matcher, the pair first. Only a person's choice of figure reorders the rest. */
export class MatcherRows {
  readonly dom: HTMLElement;
  /** Chooses the figure that the bars show. */
  readonly menu: HTMLSelectElement;
  /** In the order of the list of matchers. */
  readonly all: Row[];
  readonly pair: Row[];
  readonly others: Row[];
  private readonly estimateMark = html("span", { class: "cm-search-remarks" });
  private readonly sorters: { columnOf: () => Column; button: HTMLElement; header: HTMLElement }[];
  private column = time;
  private order: "ascending" | "descending" | null = null;

  /** `onPoint` hears which matcher's row the pointer is over. */
  constructor(
    private readonly phrase: Translator,
    onPoint: (algorithm: AlgorithmId | null) => void,
  ) {
    this.all = matchers.map((matcher) => new Row(matcher, phrase));
    this.pair = PAIR.flatMap((id) => this.all.filter(({ matcher }) => matcher.id === id));
    this.others = this.all.filter((row) => !this.pair.includes(row));
    for (const { dom, matcher } of this.all) {
      // Not on entering: a row that appears under a resting pointer was not pointed at.
      dom.onpointermove = ({ pointerType }) => pointerType !== "touch" && onPoint(matcher.id);
      dom.onpointerleave = () => onPoint(null);
    }
    this.sorters = [() => time, () => this.lastColumn].map((columnOf) => {
      const button = html("button", { type: "button" });
      button.onclick = () => this.sortBy(columnOf());
      return { columnOf, button, header: html("th", { scope: "col" }, button) };
    });
    const options = comparedColumns.map(({ stat, label }) =>
      html("option", { value: stat }, phrase(label)),
    );
    this.menu = html("select", { name: "figure", form: "" }, ...options);
    this.menu.onchange = () => this.sortBy(comparedColumns[this.menu.selectedIndex]);
    const title = html("strong", {}, phrase("In plain TypeScript"));
    this.dom = html(
      "table",
      { class: "cm-search-timings cm-search-matchers", "aria-label": phrase("Matchers") },
      html(
        "thead",
        {},
        html(
          "tr",
          {},
          html("th", { scope: "col" }, title, " ", this.estimateMark),
          ...this.sorters.map(({ header }) => header),
        ),
      ),
      ...[...this.pair, ...this.others].map((row) => row.dom),
    );
  }

  get runs(): TextbookRun[] {
    return this.all.flatMap(({ shown }) => shown ?? []);
  }

  /** The times are the last figures to become exact. */
  get hasEstimates(): boolean {
    return this.all.some((row) => row.isEstimated(time));
  }

  clear(refusal: string | null = null): void {
    for (const row of this.all) row.clear(refusal);
    // The rows are not sorted again for the new figures, so no column is marked as sorted.
    this.order = null;
  }

  paint(leaders: Leaders | null): void {
    for (const row of this.all)
      row.showBadges(
        BADGES.filter(([honour]) => leaders?.[honour].some((run) => run === row.shown)),
      );
    setText(this.estimateMark, this.hasEstimates ? this.phrase("≈ estimates") : "");
    this.paintBars();
  }

  private paintBars(): void {
    const { column } = this;
    const most = Math.max(0, ...this.runs.map(column.of));
    for (const row of this.all) row.showBar(column, most);
    this.dom.classList.toggle("cm-search-withExtra", this.lastColumn !== work);
    for (const { columnOf, button, header } of this.sorters) {
      const isChosen = columnOf() === column;
      setText(button, this.phrase(columnOf().label));
      header.classList.toggle("cm-search-chosen", isChosen);
      header.setAttribute("aria-sort", (isChosen && this.order) || "none");
    }
  }

  private get lastColumn(): Column {
    return this.column === time ? work : this.column;
  }

  private sortBy(column: Column): void {
    const descends = column === this.column && this.order === "ascending";
    this.order = descends ? "descending" : "ascending";
    this.column = column;
    this.menu.value = column.stat;
    const valueOf = ({ shown }: Row) =>
      shown ? column.of(shown) * (descends ? -1 : 1) : Number.MAX_VALUE;
    this.dom.append(
      ...this.others.toSorted((a, b) => valueOf(a) - valueOf(b)).map(({ dom }) => dom),
    );
    this.paintBars();
  }
}
