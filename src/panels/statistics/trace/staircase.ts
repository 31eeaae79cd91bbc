import type { Trace, TraceStep } from "../../../../worker/protocol/index.js";
import { html } from "../../dom.js";
import { byteLabel, characterAt } from "../../../../worker/matchers/describe.js";

/** Bytes of text shown on either side of the rows. */
const MARGIN = 4;

export type Outcome = "equal" | "unequal" | "read";

/** The pattern at one place, with what is known there about each byte of text. */
export interface Alignment {
  start: number;
  outcomes: Map<number, Outcome>;
  found: boolean;
}

function note(
  { outcomes }: Alignment,
  { offset, equal, start, state }: TraceStep,
  trace: Trace,
): void {
  if (equal !== null) return void outcomes.set(offset, equal ? "equal" : "unequal");
  if (!outcomes.has(offset)) outcomes.set(offset, "read");
  // A matcher with no window compares nothing, but its state says which prefix it has read.
  for (let i = start; state !== null && i <= offset; i++) {
    if (trace.text[i] === trace.pattern[i - start]) outcomes.set(i, "equal");
  }
}

/** The last `most` alignments among the first `shown` steps. Before any, where the pattern starts. */
export function alignmentsUpTo(trace: Trace, shown: number, most: number): Alignment[] {
  if (shown === 0 && trace.text.length > 0)
    return [{ start: 0, outcomes: new Map(), found: false }];
  const rows: Alignment[] = [];
  for (let index = shown - 1; index >= 0; index--) {
    const step = trace.steps[index];
    if (step.start !== rows.at(0)?.start) {
      if (rows.length === most) break;
      rows.unshift({ start: step.start, outcomes: new Map(), found: false });
    }
    note(rows[0], step, trace);
    rows[0].found ||= step.found;
  }
  return rows;
}

/** The text, and under it the pattern at each place where it has been tried. */
export function drawStaircase(
  trace: Trace,
  rows: Alignment[],
  step: TraceStep | undefined,
): HTMLElement {
  const { text, pattern } = trace;
  const first = Math.max((rows.at(0)?.start ?? 0) - MARGIN, 0);
  const end = Math.min(
    Math.max((rows.at(-1)?.start ?? 0) + pattern.length + MARGIN, first + 24),
    text.length,
  );
  const grid = html("div", { class: "cm-search-stairs" });
  const put = (row: number, offset: number, label: string, className: string, span = 1) => {
    const cell = html("span", { class: className }, label);
    cell.style.gridArea = `${row} / ${offset - first + 1} / auto / span ${span}`;
    cell.classList.toggle("cm-search-hex", label.length === 2 && span === 1);
    grid.append(cell);
  };
  const multiByte = text.subarray(first, end).some((byte) => byte > 127);
  for (let offset = first; offset < end; offset++) {
    const { start, length, label } = characterAt(text, offset);
    if (start === offset && length > 1) put(1, offset, label, "cm-search-character", length);
    const read = offset === step?.offset ? " cm-search-trace-read" : "";
    put(multiByte ? 2 : 1, offset, byteLabel(text[offset]), `cm-search-textByte${read}`);
  }
  rows.forEach(({ start, outcomes, found }, index) => {
    pattern.forEach((byte, j) => {
      const outcome = found ? "equal" : outcomes.get(start + j);
      const current = index === rows.length - 1 && start + j === step?.offset;
      const classes = `cm-search-patternByte ${outcome ? `cm-search-trace-${outcome}` : ""} ${current ? "cm-search-chosen" : ""}`;
      put(index + 3, start + j, byteLabel(byte), classes);
    });
  });
  return grid;
}
