import type { Matcher } from "../../../../worker/matchers/describe.js";
import type { MatcherRun } from "../../../../worker/protocol/index.js";
import { formatNumber } from "../../../state/format.js";
import { html, icon, setAttribute, setText } from "../../dom.js";
import { icons } from "../../icons.js";
import type { Translator } from "../section.js";
import { details, time, work, type Column } from "./columns.js";
import { Line, UNKNOWN } from "./line.js";

/** One matcher in the table: a line, which opens to the rest of its figures. */
export class Row {
  readonly dom: HTMLElement;
  run: MatcherRun | null = null;
  private readonly line: Line;
  private readonly opener: HTMLButtonElement;
  private readonly more: HTMLElement;
  private readonly refusal = html("p", { class: "cm-search-warning" });
  private readonly cells: Map<Column, HTMLElement>;

  constructor(
    readonly matcher: Matcher,
    private readonly phrase: Translator,
    onOpen: () => void,
  ) {
    this.opener = html(
      "button",
      { type: "button", "aria-expanded": "false" },
      icon(icons.chevron),
      phrase(matcher.name),
    );
    const line = (this.line = new Line(this.opener));
    const figures = details.map((column) => [column, html("dd")] as const);
    this.cells = new Map([[time, line.time], [work, line.work], ...figures]);
    for (const [{ stat }, cell] of this.cells) cell.dataset.stat = stat;
    const about = html(
      "p",
      {},
      `${phrase(matcher.summary)} `,
      html("i", {}, `${phrase(matcher.complexity)}.`),
    );
    const list = html(
      "dl",
      { class: "cm-search-figures" },
      ...figures.map(([{ label }, cell]) => html("div", {}, html("dt", {}, phrase(label)), cell)),
    );
    const cell = html("td", { colspan: 3 }, about, this.refusal, list);
    this.more = html("tr", { class: "cm-search-details", hidden: true }, cell);
    this.dom = html("tbody", { "data-algorithm": matcher.id }, line.dom, this.more);
    line.dom.onclick = ({ target }) => {
      // Dragging over the figures to copy them is not a click.
      const isCopying =
        getSelection()?.type === "Range" && line.dom.contains(getSelection()?.anchorNode ?? null);
      if (isCopying && !this.opener.contains(target as Node)) return;
      this.more.hidden = !this.more.hidden;
      setAttribute(this.opener, "aria-expanded", !this.more.hidden);
      if (!this.more.hidden) onOpen();
    };
    this.show(null);
  }

  get isRefused(): boolean {
    return !this.refusal.hidden;
  }

  /** Why it was not run. */
  get refusalMessage(): string | null {
    return this.isRefused ? this.refusal.textContent : null;
  }

  show(run: MatcherRun | null): void {
    this.run = run;
    for (const [column, cell] of this.cells) {
      setText(cell, run ? column.format(column.of(run)) : UNKNOWN);
      if (run) cell.dataset.value = String(column.of(run));
      else delete cell.dataset.value;
    }
    this.line.showRuntime(run?.figures.runtime);
    this.line.remarks.replaceChildren();
    this.refusal.hidden = true;
    this.dom.removeAttribute("aria-busy");
  }

  showProgress(share: number): void {
    this.dom.setAttribute("aria-busy", "true");
    setText(this.line.remarks, this.phrase("Counting $%", formatNumber(Math.floor(100 * share))));
  }

  showRefusal(message: string): void {
    this.show(null);
    setText(this.line.remarks, this.phrase("Not run"));
    setText(this.refusal, message);
    this.refusal.hidden = false;
  }

  /** Draws the bar for one figure, of which the largest in the table is `most`. */
  rank(column: Column, most: number, badges: [kind: string, label: string][]): void {
    const { run, line } = this;
    line.showBar(run && most ? column.of(run) / most : null);
    setText(line.extra, run ? column.format(column.of(run)) : UNKNOWN);
    if (!run) return;
    line.remarks.replaceChildren(
      ...badges.map(([kind, label]) => html("b", { "data-honour": kind }, this.phrase(label))),
    );
  }
}
