import type { Range } from "@codemirror/state";
import { Decoration, type DecorationSet } from "@codemirror/view";
import { describeByte, matcherById, matchers } from "../../../../worker/matchers/describe.js";
import type { AlgorithmId, Trace, TraceStep } from "../../../../worker/protocol/index.js";
import { formatNumber } from "../../../state/format.js";
import { html, setText } from "../../dom.js";
import { figureList } from "../format.js";
import { matcherOptions } from "../matcher-switch.js";
import type { Translator } from "../section.js";
import { conclusionOf, legendOf } from "./explain.js";
import { MatcherTable, reveal, vectorTable } from "./matcher-table.js";
import {
  alignmentsUpTo,
  countAlignments,
  drawStaircase,
  type Alignment,
  type Outcome,
} from "./staircase.js";

const COUNTERS = [
  ["comparisons", "Comparisons"],
  ["lookups", "Lookups"],
  ["alignments", "Alignments"],
  ["matches", "Matches"],
] as const;

/** A short trace has all its alignments drawn. A longer one has the last few, as has a matcher that moves with every byte. */
const ROWS = { whole: 64, last: 8 };
const MAX_VECTOR = 64;

/** One matcher in the trace: its counters, its alignments and its tables. */
export class Lane {
  readonly dom: HTMLElement;
  readonly choice: HTMLSelectElement;
  trace: Trace | null = null;
  private readonly stepText = html("span", { class: "cm-search-story" });
  private readonly conclusion = html("p", { class: "cm-search-conclusion" });
  private readonly vector = html("div");
  private readonly legend = html("p", { class: "cm-search-note cm-search-tableLegend" });
  private rows = 0;
  private readonly counters = html("div");
  private readonly stairs: HTMLElement;
  private readonly state = html("span", { class: "cm-search-state" });
  private readonly tablesDom = html("div");
  private readonly body: HTMLElement;
  private tables: MatcherTable[] = [];

  constructor(
    private readonly phrase: Translator,
    name: string,
    label: string,
    ...otherChoices: HTMLOptionElement[]
  ) {
    const options = matcherOptions(phrase);
    this.choice = html(
      "select",
      { name, form: "", "aria-label": phrase(label) },
      ...otherChoices,
      ...options,
    );
    this.stairs = html("div", {
      class: "cm-search-scroll cm-search-staircase",
      tabindex: 0,
      role: "img",
      "aria-label": phrase("The alignments tried, under the text"),
    });
    this.body = html(
      "div",
      { class: "cm-search-laneBody" },
      this.conclusion,
      this.stairs,
      html("div", { class: "cm-search-tables" }, this.tablesDom, this.vector),
      this.legend,
      this.counters,
    );
    const head = html(
      "div",
      { class: "cm-search-buttons" },
      this.choice,
      html("span", {}, this.stepText, " ", this.state),
    );
    this.dom = html("div", { class: "cm-search-lane", "data-lane": name }, head, this.body);
  }

  /** Null for an empty lane. */
  get algorithm(): AlgorithmId | null {
    return matchers.find(({ id }) => id === this.choice.value)?.id ?? null;
  }

  get name(): string {
    return this.choice.selectedOptions[0].text;
  }

  /** What its last step was, in words. */
  get report(): string {
    return `${this.stepText.textContent} ${this.conclusion.textContent}`.trim();
  }

  load(trace: Trace | null): void {
    this.trace = trace;
    this.tables =
      trace?.tables.map((table) => new MatcherTable(table, trace.pattern, this.phrase)) ?? [];
    this.tablesDom.replaceChildren(...this.tables.map((table) => table.dom));
    this.body.hidden = !trace;
    const { stepText, state, conclusion, counters, stairs, vector, algorithm } = this;
    for (const part of [stepText, state, conclusion, counters, stairs, vector])
      part.replaceChildren();
    const legend = trace && algorithm && legendOf(algorithm);
    setText(this.legend, legend ? `${this.name}: ${this.phrase(legend)}` : "");
    const alignments = trace ? countAlignments(trace) : 0;
    const hasState = typeof trace?.steps.at(0)?.state === "string";
    stairs.classList.toggle("cm-search-bytewise", hasState);
    const isWhole = alignments <= (hasState ? ROWS.last : ROWS.whole);
    this.rows = isWhole ? Math.max(alignments, 1) : ROWS.last;
    // As tall from the start as it will get, so that nothing below it moves.
    stairs.style.setProperty("--cm-search-rows", String(this.rows));
  }

  /** Shows it after so many steps, or after its last. */
  show(steps: number): Standing | null {
    const { trace, phrase, rows, algorithm } = this;
    if (!trace || !algorithm) return null;
    const shown = Math.min(steps, trace.steps.length);
    const step = shown > 0 ? trace.steps[shown - 1] : undefined;
    const alignments = alignmentsUpTo(trace, shown, rows);
    setText(this.stepText, this.describeStep(trace, step, shown === trace.steps.length));
    this.counters.replaceChildren(
      figureList(
        COUNTERS.map(([name, label]) => [phrase(label), formatNumber(step?.[name] ?? 0), name]),
      ),
    );
    const { summary } = matcherById(algorithm);
    setText(
      this.conclusion,
      step ? conclusionOf(algorithm, trace, shown - 1, phrase) : phrase(summary),
    );
    const [head, stairs] = drawStaircase(trace, alignments, step);
    this.stairs.replaceChildren(head, stairs);
    reveal(stairs.querySelector(".cm-search-chosen"), head.offsetHeight);
    if (algorithm === "shift-and" && trace.pattern.length <= MAX_VECTOR)
      this.vector.replaceChildren(vectorTable(step?.state ?? "", trace.pattern, phrase));
    const stateLabel = phrase(this.algorithm === "shift-and" ? "Bit vector" : "State");
    this.state.replaceChildren(
      ...(step?.state ? [`${stateLabel} `, html("code", {}, step.state)] : []),
    );
    this.tables.forEach((table, index) =>
      table.mark(step?.uses.filter((use) => use.table === index) ?? []),
    );
    const alignment = alignments.at(-1);
    return alignment ? { trace, alignment, offset: step?.offset ?? 0 } : null;
  }

  private describeStep(
    { text, pattern, complete }: Trace,
    step: TraceStep | undefined,
    isLast: boolean,
  ): string {
    const { phrase } = this;
    const sentences: string[] = [];
    if (step?.equal === null) {
      sentences.push(phrase("Looks up $.", describeByte(text, step.offset)));
    } else if (step) {
      const bytes = [
        describeByte(text, step.offset),
        describeByte(pattern, step.offset - step.start),
      ];
      sentences.push(phrase(step.equal ? "$1 equals $2." : "$1 differs from $2.", ...bytes));
    }
    if (step?.found) sentences.push(phrase("A match."));
    if (isLast)
      sentences.push(
        phrase(
          complete
            ? step
              ? "The text ends."
              : "The pattern is longer than the text."
            : "The trace ends here; move the cursor to go on.",
        ),
      );
    return sentences.join(" ");
  }
}

const mark = (kind: string) => Decoration.mark({ class: `cm-search-trace-${kind}` });
const windowMark = mark("window");
const rivalMark = mark("rival");
const outcomeMarks = { equal: mark("equal"), unequal: mark("unequal"), read: mark("read") };

/** The window and its bytes, drawn on the characters that they are part of. */
function windowMarks(
  { froms, tos, pattern }: Trace,
  { start, outcomes }: Alignment,
): Range<Decoration>[] {
  const last = Math.min(start + pattern.length, tos.length) - 1;
  const ranges: Range<Decoration>[] = [windowMark.range(froms[start], tos[last])];
  const byCharacter = new Map<number, { to: number; outcome: Outcome }>();
  for (const [offset, outcome] of outcomes) {
    // One byte that differs makes the whole character differ.
    if (byCharacter.get(froms[offset])?.outcome === "unequal") continue;
    byCharacter.set(froms[offset], { to: tos[offset], outcome });
  }
  for (const [from, { to, outcome }] of byCharacter)
    ranges.push(outcomeMarks[outcome].range(from, to));
  return ranges;
}

/** Where a matcher stands in the text. */
export interface Standing {
  trace: Trace;
  alignment: Alignment;
  /** The byte that it has just read, or is to start at. */
  offset: number;
}

/** All that the first matcher knows of its window, and how far its rival has come. */
export function traceMarks(first: Standing | null, rival: Standing | null): DecorationSet {
  const ranges = first ? windowMarks(first.trace, first.alignment) : [];
  if (rival)
    ranges.push(rivalMark.range(rival.trace.froms[rival.offset], rival.trace.tos[rival.offset]));
  return Decoration.set(ranges, true);
}
