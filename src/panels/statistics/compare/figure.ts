import { setText } from "../../dom.js";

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
