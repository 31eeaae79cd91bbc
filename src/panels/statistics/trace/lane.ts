import type { Range } from "@codemirror/state";
import { Decoration, type DecorationSet } from "@codemirror/view";
import { describeByte, matchers } from "../../../../worker/matchers/describe.js";
import type { AlgorithmId, Trace, TraceStep } from "../../../../worker/protocol/index.js";
import { formatNumber } from "../../../state/format.js";
import { html, setText } from "../../dom.js";
import { figureList } from "../format.js";
import { matcherOptions } from "../matcher-switch.js";
import type { Translator } from "../section.js";
import { MatcherTable, reveal } from "./matcher-table.js";
import { alignmentsUpTo, drawStaircase, type Alignment, type Outcome } from "./staircase.js";

const COUNTERS = [
  ["comparisons", "Comparisons"],
  ["lookups", "Lookups"],
  ["alignments", "Alignments"],
  ["matches", "Matches"],
] as const;

/** One matcher in the trace: its counters, its alignments and its tables. */
export class Lane {
  readonly dom: HTMLElement;
  readonly choice: HTMLSelectElement;
  trace: Trace | null = null;
  private readonly stepText = html("span", { class: "cm-search-story" });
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
      class: "cm-search-scroll",
      tabindex: 0,
      role: "img",
      "aria-label": phrase("The alignments tried, under the text"),
    });
    this.body = html("div", {}, this.counters, this.stairs, this.tablesDom);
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
    return this.stepText.textContent;
  }

  load(trace: Trace | null): void {
    this.trace = trace;
    this.tables =
      trace?.tables.map((table) => new MatcherTable(table, trace.pattern, this.phrase)) ?? [];
    this.tablesDom.replaceChildren(...this.tables.map((table) => table.dom));
    this.body.hidden = !trace;
    for (const part of [this.stepText, this.state]) part.replaceChildren();
  }

  /** Shows it after so many steps, or after its last, with up to `rows` alignments. */
  show(steps: number, rows: number): Standing | null {
    const { trace, phrase } = this;
    if (!trace) return null;
    const shown = Math.min(steps, trace.steps.length);
    const step = shown > 0 ? trace.steps[shown - 1] : undefined;
    const alignments = alignmentsUpTo(trace, shown, rows);
    setText(this.stepText, this.describeStep(trace, step, shown === trace.steps.length));
    this.counters.replaceChildren(
      figureList(
        COUNTERS.map(([name, label]) => [phrase(label), formatNumber(step?.[name] ?? 0), name]),
      ),
    );
    const stairs = drawStaircase(trace, alignments, step);
    // As tall from the start as it will get, so that nothing below it moves.
    stairs.style.gridTemplateRows = `auto auto repeat(${rows}, 20px)`;
    this.stairs.replaceChildren(stairs);
    reveal(stairs.querySelector(".cm-search-chosen"));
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
        phrase(complete ? "The text ends." : "The trace ends here; move the cursor to go on."),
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
