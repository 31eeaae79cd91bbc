import type { Matcher } from "../../../../worker/matchers/describe.js";
import type { MatcherRun, TextbookRun } from "../../../../worker/protocol/index.js";
import { formatNumber } from "../../../state/format.js";
import { html, icon, icons, setAttribute, setText } from "../../dom.js";
import { showFigure } from "../format.js";
import type { Translator } from "../section.js";
import { comparedColumns, exactColumns, liveScanTime, time, work, type Column } from "./columns.js";

/** One matcher in the table: a line, which opens to the rest of its figures. */
export class Row {
  readonly dom: HTMLElement;
  /** The exact counters and live times. */
  run: MatcherRun | null = null;
  /** The exact figures, and estimates for those that are still to come. */
  shown: TextbookRun | null = null;
  /** Whether the time is exact too. It comes later than `run`, from the race of all nine. */
  private hasRaced = false;
  /** Why it was not run. */
  refusal: string | null = null;
  private readonly badges = html("span");
  private readonly status = html("span");
  private readonly bar = html("div", { class: "cm-search-meter" });
  /** The figure that the bars show, when that is neither time nor work. It takes the place of the work. */
  private readonly extra = html("td", { class: "cm-search-extra" });
  private readonly runtime = html("span", { class: "cm-search-badge" });
  private readonly warning = html("p", { class: "cm-search-warning" });
  private readonly cells = new Map<string, HTMLElement>();

  constructor(
    readonly matcher: Matcher,
    private readonly phrase: Translator,
  ) {
    const opener = html(
      "button",
      { type: "button", "aria-expanded": "false" },
      icon(icons.chevron),
      phrase(matcher.name),
    );
    const remarks = html("span", { class: "cm-search-remarks" }, this.badges, this.status);
    const line = html(
      "tr",
      {},
      html("th", { scope: "row" }, html("div", {}, opener, " ", remarks), this.bar),
      html("td", {}, this.cellFor(time)),
      html("td", { class: "cm-search-work" }, this.cellFor(work)),
      this.extra,
    );
    const more = this.details();
    this.dom = html("tbody", { "data-algorithm": matcher.id }, line, more);
    line.onclick = ({ target }) => {
      // Dragging over the figures to copy them is not a click.
      const isCopying =
        getSelection()?.type === "Range" && line.contains(getSelection()?.anchorNode ?? null);
      if (isCopying && !opener.contains(target as Node)) return;
      more.hidden = !more.hidden;
      setAttribute(opener, "aria-expanded", !more.hidden);
    };
    this.clear();
  }

  isEstimated(column: Column): boolean {
    return this.shown !== null && (column === time ? !this.hasRaced : !this.run);
  }

  /** With `refusal`, it says why it has no figures. */
  clear(refusal: string | null = null): void {
    [this.run, this.shown, this.hasRaced, this.refusal] = [null, null, false, refusal];
    this.paint();
  }

  showEstimate(estimate: TextbookRun): void {
    this.shown = estimate;
    this.paint();
  }

  showRun(run: MatcherRun): void {
    const { shown } = this;
    this.run = run;
    this.shown = shown && { ...run, figures: { ...shown.figures, ...run.figures } };
    this.paint();
  }

  showRaceTime(textbookMs: number): void {
    const { shown } = this;
    this.hasRaced = true;
    this.shown = shown && { ...shown, figures: { ...shown.figures, textbookMs } };
    this.paint();
  }

  showProgress(share: number): void {
    this.dom.setAttribute("aria-busy", "true");
    setText(this.status, this.phrase("Counting $%", formatNumber(Math.floor(100 * share))));
  }

  /** Draws the bar for one figure, of which the largest in the table is `most`. */
  showBar(column: Column, most: number): void {
    const { shown } = this;
    this.bar.hidden = !shown || most === 0;
    this.bar.style.setProperty("--share", String(shown && most ? column.of(shown) / most : 0));
    this.bar.classList.toggle("cm-search-estimate", this.isEstimated(column));
    this.write(this.extra, column, shown, this.isEstimated(column));
  }

  showBadges(badges: [honour: string, label: string][]): void {
    this.dom.className = badges.map(([honour]) => `cm-search-${honour}`).join(" ");
    this.badges.replaceChildren(
      ...badges.map(([honour, label]) => html("b", { "data-honour": honour }, this.phrase(label))),
    );
  }

  private cellFor({ stat }: { stat: string }): HTMLElement {
    const cell = this.cells.get(stat) ?? html("span", { "data-stat": stat });
    this.cells.set(stat, cell);
    return cell;
  }

  private details(): HTMLElement {
    const { matcher, phrase } = this;
    const about = html(
      "p",
      {},
      `${phrase(matcher.summary)} `,
      html("i", {}, `${phrase(matcher.complexity)}.`),
    );
    const figures = [...comparedColumns, ...exactColumns]
      .filter((column) => column !== time && column !== work)
      .map((column) =>
        html(
          "div",
          {},
          html("dt", {}, phrase(column.label)),
          html("dd", {}, this.cellFor(column), " ", column === liveScanTime && this.runtime),
        ),
      );
    const list = html("dl", { class: "cm-search-figures" }, ...figures);
    const cell = html("td", { colspan: 3 }, about, this.warning, list);
    return html("tr", { class: "cm-search-details", hidden: true }, cell);
  }

  /** Only an exact figure is offered to programs, in `data-value`. */
  private write<Run>(
    cell: HTMLElement,
    column: Column<Run>,
    run: Run | null,
    isEstimate = false,
  ): void {
    const value = run === null ? null : column.of(run);
    showFigure(cell, value, column.format, isEstimate);
    if (value === null || isEstimate) delete cell.dataset.value;
    else cell.dataset.value = String(value);
  }

  private paint(): void {
    const { run, shown, refusal } = this;
    for (const column of comparedColumns)
      this.write(this.cellFor(column), column, shown, this.isEstimated(column));
    for (const column of exactColumns) this.write(this.cellFor(column), column, run);
    setText(this.runtime, run?.figures.runtime ?? "");
    this.runtime.hidden = !run;
    setText(this.status, refusal === null ? "" : this.phrase("Not run"));
    setText(this.warning, refusal ?? "");
    this.warning.hidden = refusal === null;
    this.dom.removeAttribute("aria-busy");
  }
}
