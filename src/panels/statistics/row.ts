import type { Matcher } from "../../../worker/matchers/describe.js";
import type { MatcherStatistics } from "../../../worker/protocol/index.js";
import { formatNumber } from "../../state/format.js";
import { html, setPressed } from "../dom.js";
import { formatBytes, formatMilliseconds, formatRough } from "./format.js";
import { runtimeBadge } from "./overview.js";

export interface Column {
  /** For `data-stat`. */
  stat: string;
  label: string;
  key: Exclude<keyof MatcherStatistics, "algorithm" | "runtime">;
  format(value: number): string;
}

export const columns: Column[] = [
  { stat: "comparisons", label: "Comparisons", key: "comparisons", format: formatNumber },
  { stat: "lookups", label: "Lookups", key: "lookups", format: formatNumber },
  { stat: "alignments", label: "Alignments", key: "alignments", format: formatNumber },
  { stat: "matches", label: "Matches", key: "matches", format: formatNumber },
  { stat: "work", label: "Work/byte", key: "workPerByte", format: formatRough },
  { stat: "table", label: "Table", key: "tableBytes", format: formatBytes },
  { stat: "build", label: "Build", key: "buildMs", format: formatMilliseconds },
  { stat: "time", label: "Scan", key: "scanMs", format: formatMilliseconds },
];

/** One matcher in the comparison. */
export class Row {
  readonly dom: HTMLElement;
  figures: MatcherStatistics | null = null;
  private readonly chooser: HTMLButtonElement;
  private readonly badges = html("span", { class: "cm-search-badges" });
  private readonly bar = html("div", { class: "cm-search-meter" });
  private readonly cells = columns.map(({ stat }) =>
    html("div", { role: "cell", "data-stat": stat }),
  );

  constructor(
    readonly matcher: Matcher,
    private readonly phrase: (text: string, ...values: unknown[]) => string,
    choose: () => void,
  ) {
    this.chooser = html(
      "button",
      { type: "button", title: phrase("Search with this matcher") },
      matcher.name,
    );
    const about = html(
      "p",
      {},
      `${phrase(matcher.summary)} `,
      html("i", {}, `${phrase(matcher.complexity)}.`),
    );
    this.dom = html(
      "div",
      { role: "row", "data-algorithm": matcher.id },
      html("div", { role: "rowheader" }, this.chooser, this.badges, about, this.bar),
      ...this.cells,
    );
    this.dom.onclick = () => {
      // Dragging over the figures to copy them is not a choice.
      if (!this.dom.contains(getSelection()?.anchorNode ?? null) || getSelection()?.isCollapsed)
        choose();
    };
    this.show(null);
  }

  setLive(live: boolean): void {
    setPressed(this.chooser, live);
  }

  show(figures: MatcherStatistics | null): void {
    this.figures = figures;
    columns.forEach(({ key, format }, index) => {
      const cell = this.cells[index];
      cell.textContent = figures ? format(figures[key]) : "–";
      if (figures) cell.dataset.value = String(figures[key]);
      else delete cell.dataset.value;
    });
    this.dom.removeAttribute("aria-busy");
    this.badges.replaceChildren();
    this.bar.style.width = "0";
  }

  showProgress(share: number): void {
    this.dom.setAttribute("aria-busy", "true");
    this.badges.textContent = this.phrase("Counting $%", Math.floor(100 * share));
    this.bar.style.width = `${100 * share}%`;
  }

  showRefusal(message: string): void {
    this.show(null);
    this.badges.textContent = message;
  }

  /** Draws the bar for one figure, among rows whose values run from `least` to `most`. */
  rank({ key }: Column, least: number, most: number): void {
    const { figures } = this;
    if (!figures) return;
    const best = figures[key] === least && least < most;
    this.bar.style.width = `${most && (100 * figures[key]) / most}%`;
    this.cells.forEach((cell, index) =>
      cell.classList.toggle("cm-search-chosen", columns[index].key === key),
    );
    this.badges.replaceChildren(runtimeBadge(figures.runtime));
    if (best)
      this.badges.prepend(
        html("span", { class: "cm-search-badge cm-search-best" }, this.phrase("Best")),
      );
  }
}
