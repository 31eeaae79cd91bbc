import { Decoration, EditorView, type ViewUpdate } from "@codemirror/view";
import { describeByte, matchers } from "../../../worker/matchers/describe.js";
import type { AlgorithmId, Trace, TraceStep } from "../../../worker/protocol/index.js";
import { inTurn, send } from "../../client/client.js";
import { formatNumber } from "../../state/format.js";
import { getSearchOptions } from "../../state/options.js";
import { originField } from "../../state/origin.js";
import { setTraceMarks, traceField } from "../../state/statistics.js";
import { button, html, icon, setPressed, setText } from "../dom.js";
import { MatcherTable, reveal } from "./matcher-table.js";
import { figureList } from "./overview.js";
import { Section } from "./section.js";
import { alignmentsUpTo, drawStaircase } from "./staircase.js";
import { traceMarks } from "./trace-marks.js";

const PLAY_INTERVAL_MS = 280;
const COUNTERS = {
  comparisons: "Comparisons",
  lookups: "Lookups",
  alignments: "Alignments",
  matches: "Matches",
};

/** Steps through what one matcher does from the cursor on. */
export class Tracer extends Section {
  readonly dom: HTMLElement;
  private readonly choice = html(
    "select",
    { name: "traced", form: "", "aria-label": this.phrase("Matcher to trace") },
    ...matchers.map(({ id, name }) => html("option", { value: id }, name)),
  );
  private readonly player = this.control("play", "Play", "M5 3l8 5-8 5z", () =>
    this.play(!this.timer),
  );
  private readonly story = html("p", { class: "cm-search-story", role: "status" });
  private readonly counters = html("div");
  private readonly stairs = html("div", {
    class: "cm-search-scroll",
    tabindex: 0,
    role: "img",
    "aria-label": this.phrase("The alignments tried, under the text"),
  });
  private readonly state = html("p", { class: "cm-search-state" });
  private readonly tablesDom = html("div");
  private tables: MatcherTable[] = [];
  private trace: Trace | null = null;
  /** How many steps have been taken. */
  private shown = 0;
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor(view: EditorView) {
    super(view);
    this.choice.value = this.liveMatcher() ?? "horspool";
    this.choice.onchange = () => {
      this.stop();
      this.start();
    };
    this.dom = html(
      "div",
      { class: "cm-search-tracer" },
      html(
        "div",
        { class: "cm-search-buttons" },
        this.choice,
        this.control("rewind", "Back to the start", "M4 3v10M12 3L7 8l5 5", () => this.jump(0)),
        this.control("back", "Step back", "M10 3L5 8l5 5", () => this.jump(this.shown - 1)),
        this.player,
        this.control("forward", "Step forward", "M6 3l5 5-5 5", () => this.jump(this.shown + 1)),
        this.control(
          "alignment",
          "To the end of the next alignment",
          "M3 3l5 5-5 5M9 3l5 5-5 5",
          () => this.runTo((step, next) => step.found || step.start !== next.start),
        ),
        this.control("match", "To the next match", "M12 3v10M4 3l5 5-5 5", () =>
          this.runTo((step) => step.found),
        ),
      ),
      this.story,
      this.counters,
      this.stairs,
      this.state,
      this.tablesDom,
    );
    this.play(false);
  }

  start(): void {
    this.ask<"trace">({
      name: "trace",
      args: (state) => ({
        algorithm: this.choice.value as AlgorithmId,
        from: state.field(originField),
      }),
      done: (trace) => {
        this.trace = trace;
        this.tables = trace.tables.map(
          (table) => new MatcherTable(table, trace.pattern, this.phrase.bind(this)),
        );
        this.tablesDom.replaceChildren(...this.tables.map((table) => table.dom));
        this.show(0);
      },
      failed: (message) => {
        if (message === null) return;
        for (const part of [this.counters, this.stairs, this.state, this.tablesDom])
          part.replaceChildren();
        setText(this.story, message);
      },
    });
  }

  override stop(): void {
    super.stop();
    this.play(false);
    this.trace = null;
    // This may be called during an update, which cannot be interrupted by another.
    queueMicrotask(() => {
      if (this.trace || !this.view.state.field(traceField, false)?.size) return;
      send(this.view, () => ({ effects: setTraceMarks.of(Decoration.none) }));
    });
  }

  override update({ startState, state }: ViewUpdate): boolean {
    const switched = getSearchOptions(startState).algorithm !== getSearchOptions(state).algorithm;
    if (switched) this.choice.value = this.liveMatcher() ?? this.choice.value;
    return switched || startState.field(originField) !== state.field(originField);
  }

  private liveMatcher(): AlgorithmId | null {
    const { algorithm } = getSearchOptions(this.view.state);
    return algorithm === "auto" ? null : algorithm;
  }

  private control(name: string, label: string, path: string, run: () => void): HTMLButtonElement {
    return button({ name, label: this.phrase(label), face: icon(path), run });
  }

  private play(playing: boolean): void {
    clearInterval(this.timer);
    this.timer = playing
      ? setInterval(() => this.show(this.shown + 1), PLAY_INTERVAL_MS)
      : undefined;
    setPressed(this.player, playing);
    this.story.setAttribute("aria-live", playing ? "off" : "polite");
  }

  private jump(shown: number): void {
    this.play(false);
    this.show(shown);
  }

  private runTo(stopsAt: (step: TraceStep, next: TraceStep) => boolean): void {
    const steps = this.trace?.steps ?? [];
    let index = this.shown;
    // After a match comes the lookup for its shift, which is not worth a stop.
    if (steps[index - 1]?.found && steps[index - 1].start === steps[index]?.start) index++;
    while (index + 1 < steps.length && !stopsAt(steps[index], steps[index + 1])) index++;
    this.jump(index + 1);
  }

  private show(wanted: number): void {
    const { trace } = this;
    if (!trace) return;
    const shown = (this.shown = Math.max(0, Math.min(wanted, trace.steps.length)));
    if (shown === trace.steps.length) this.play(false);
    const step = shown > 0 ? trace.steps[shown - 1] : undefined;
    const rows = alignmentsUpTo(trace, shown);
    setText(this.story, this.tell(trace, step));
    const names = Object.keys(COUNTERS) as (keyof typeof COUNTERS)[];
    this.counters.replaceChildren(
      figureList(
        names.map((name) => [this.phrase(COUNTERS[name]), formatNumber(step?.[name] ?? 0), name]),
      ),
    );
    this.stairs.replaceChildren(drawStaircase(trace, rows, step));
    reveal(this.stairs.querySelector(".cm-search-chosen"));
    const stateLabel = this.phrase(this.choice.value === "shift-and" ? "Bit vector" : "State");
    this.state.replaceChildren(
      ...(step?.state ? [`${stateLabel} `, html("code", {}, step.state)] : []),
    );
    this.tables.forEach((table, index) =>
      table.mark(step?.uses.filter((use) => use.table === index) ?? []),
    );

    const effects = step
      ? [
          setTraceMarks.of(traceMarks(trace, rows[rows.length - 1])),
          EditorView.scrollIntoView(trace.froms[step.offset]),
        ]
      : [setTraceMarks.of(Decoration.none)];
    inTurn(this.view, () => this.trace === trace && this.view.dispatch({ effects }));
  }

  private tell({ text, pattern, steps, complete }: Trace, step: TraceStep | undefined): string {
    const sentences: string[] = [];
    if (!step) {
      const { state } = this.view;
      const origin = state.field(originField);
      const line = state.doc.lineAt(origin);
      sentences.push(
        this.phrase(
          "Starts at the cursor: line $1, column $2.",
          line.number,
          origin - line.from + 1,
        ),
      );
    } else if (step.equal === null) {
      sentences.push(this.phrase("Looks up $.", describeByte(text, step.offset)));
    } else {
      const bytes = [
        describeByte(text, step.offset),
        describeByte(pattern, step.offset - step.start),
      ];
      sentences.push(this.phrase(step.equal ? "$1 equals $2." : "$1 differs from $2.", ...bytes));
    }
    if (step?.found) sentences.push(this.phrase("A match."));
    if (this.shown === steps.length) {
      sentences.push(
        this.phrase(complete ? "The text ends." : "The trace ends here; move the cursor to go on."),
      );
    }
    return sentences.join(" ");
  }
}
