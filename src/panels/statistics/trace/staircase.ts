import { byteLabel, characterAt } from "../../../../worker/matchers/describe.js";
import type { Trace, TraceStep } from "../../../../worker/protocol/index.js";
import { html } from "../../dom.js";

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

/** How many alignments the trace has in all. */
export function countAlignments({ steps }: Trace): number {
  return steps.filter(({ start }, index) => start !== steps[index - 1]?.start).length;
}

/** A text of up to this many bytes is drawn whole. Of a longer one, and of a longer pattern, no more is drawn. */
const MAX_COLUMNS = 96;
/** Every so many bytes have their position written over them. */
const RULER_STEP = 5;

function columnsFor(
  { text, pattern }: Trace,
  rows: Alignment[],
  offset: number,
): [first: number, end: number] {
  if (text.length <= MAX_COLUMNS) return [0, text.length];
  const first = Math.max((rows.at(0)?.start ?? 0) - MARGIN, offset - (3 * MAX_COLUMNS) / 4, 0);
  const last = Math.max((rows.at(-1)?.start ?? 0) + pattern.length + MARGIN, first + 24);
  return [first, Math.min(last, first + MAX_COLUMNS, text.length)];
}

/** The text, and under it the pattern at each place where it has been tried. */
export function drawStaircase(
  trace: Trace,
  rows: Alignment[],
  step: TraceStep | undefined,
): HTMLElement[] {
  const { text, pattern } = trace;
  const [first, end] = columnsFor(trace, rows, step?.offset ?? 0);
  const [head, stairs] = [" cm-search-stairsHead", ""].map((kind) =>
    html("div", { class: `cm-search-stairs${kind}` }),
  );
  const put = (
    grid: HTMLElement,
    row: number,
    offset: number,
    label: string,
    className: string,
    span = 1,
  ) => {
    if (offset < first || offset >= end) return;
    const cell = html("span", { class: className }, label);
    cell.style.gridArea = `${row} / ${offset - first + 1} / auto / span ${span}`;
    cell.classList.toggle("cm-search-hex", label.length === 2 && span === 1);
    grid.append(cell);
  };
  for (let offset = first; offset < end; offset++) {
    const { start, length, label } = characterAt(text, offset);
    if (offset % RULER_STEP === 0) put(head, 1, offset, String(offset), "cm-search-ruler");
    if (start === offset && length > 1) put(head, 2, offset, label, "cm-search-character", length);
    const read = offset === step?.offset ? " cm-search-trace-read" : "";
    put(head, 3, offset, byteLabel(text[offset]), `cm-search-textByte${read}`);
  }
  rows.forEach(({ start, outcomes, found }, index) => {
    pattern.forEach((byte, j) => {
      const outcome = found ? "equal" : outcomes.get(start + j);
      const current = index === rows.length - 1 && start + j === step?.offset;
      const classes = `cm-search-patternByte ${outcome ? `cm-search-trace-${outcome}` : ""} ${current ? "cm-search-chosen" : ""}`;
      put(stairs, index + 1, start + j, byteLabel(byte), classes);
    });
  });
  return [head, stairs];
}
