// How the side panel writes its figures.
import { formatNumber } from "../../state/format.js";
import { html, setText } from "../dom.js";

/** Three significant digits, and none that only look exact. */
export function formatRough(value: number): string {
  return formatNumber(value, 3);
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${formatRough(bytes / 1e3)} kB` : `${formatRough(bytes / 1e6)} MB`;
}

export function formatMilliseconds(ms: number): string {
  if (ms < 0.001) return `${Math.round(ms * 1e6)} ns`;
  if (ms < 1) return `${formatRough(ms * 1e3)} µs`;
  return ms < 1000 ? `${formatRough(ms)} ms` : `${formatRough(ms / 1e3)} s`;
}

/** A share from 0 to 1, as a percentage. Anything under 1 is at most 99%. */
export function formatShare(share: number): string {
  const percent = share < 1 ? Math.min(100 * share, 99) : 100;
  return `${formatNumber(percent, 2)}%`;
}

export function figureList(figures: [label: string, value: string, name?: string][]): HTMLElement {
  const items = figures.map(([label, value, name]) =>
    html("div", {}, html("dt", {}, label), html("dd", { "data-figure": name }, value)),
  );
  return html("dl", { class: "cm-search-figures" }, ...items);
}

/** An estimate is marked as one, and has two significant digits. Null is a figure that is not known. */
export function showFigure(
  cell: HTMLElement,
  value: number | null,
  format: (value: number) => string,
  isEstimate = false,
): void {
  if (value === null) setText(cell, "–");
  else setText(cell, isEstimate ? `≈ ${format(Number(value.toPrecision(2)))}` : format(value));
  cell.classList.toggle("cm-search-estimate", isEstimate);
}
