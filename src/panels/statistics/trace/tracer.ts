import { EditorView, type ViewUpdate } from "@codemirror/view";
import type { TraceStep } from "../../../../worker/protocol/index.js";
import { originOf } from "../../../commands/place.js";
import { formatNumber } from "../../../state/format.js";
import { getSearchOptions } from "../../../state/options.js";
import { button, html, icon, setPressed, setText } from "../../dom.js";
import { PAIR } from "../matcher-switch.js";
import { Section } from "../section.js";
import { Lane, traceMarks } from "./lane.js";

const PLAY_INTERVAL_MS = 280;
/** How many alignments a lane shows. */
const ROWS = { alone: 8, racing: 3 };

/** How many characters before a selection the trace starts, so that it does not open on the match. */
const RUN_UP = 40;

function traceStart(view: EditorView): number {
  const { state } = view;
  const origin = originOf(view);
  const { empty, from } = state.selection.main;
  if (empty || from !== origin) return origin;
  return Math.max(origin - RUN_UP, state.doc.lineAt(origin).from);
}

type Stop = (step: TraceStep, next: TraceStep) => boolean;

const atMatch: Stop = (step) => step.found;
const atShift: Stop = (step, next) => step.found || step.start !== next.start;

/** How many steps have been taken at the next stop after the first `shown`. Infinity if none is left. */
function nextStop(steps: TraceStep[], shown: number, stopsAt: Stop): number {
  let index = shown;
  // After a match comes the lookup for its shift, which is not worth a stop.
  if (steps[index - 1]?.found && steps[index - 1].start === steps[index]?.start) index++;
  while (index + 1 < steps.length && !stopsAt(steps[index], steps[index + 1])) index++;
  return index + 1 < steps.length || (index < steps.length && steps[index].found)
    ? index + 1
    : Infinity;
}

/** Steps through what a matcher does from the cursor on, or races two, step for step. */
export class Tracer extends Section {
  readonly dom: HTMLElement;
  private readonly first = new Lane(this.phrase, "traced", "Matcher to trace");
  private readonly rival = new Lane(
    this.phrase,
    "rival",
    "Matcher to race against",
    html("option", { value: "" }, this.phrase("No rival")),
  );
  private readonly player = this.control("play", "Play", "M5 3l8 5-8 5z", () =>
    this.play(!this.timer),
  );
  private readonly standing = html("p", { class: "cm-search-standing" });
  private readonly spoken = html("div", { class: "cm-search-unseen", role: "status" });
  /** How many steps have been taken. */
  private shown = 0;
  private tracedFrom = 0;
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor(view: EditorView) {
    super(view);
    [this.first.choice.value, this.rival.choice.value] = PAIR;
    this.followLiveMatcher();
    for (const { choice } of [this.first, this.rival]) {
      choice.onchange = () => {
        this.stop();
        this.start();
      };
    }
    const controls = html(
      "div",
      { class: "cm-search-buttons" },
      this.control("rewind", "Back to the start", "M4 3v10M12 3L7 8l5 5", () => this.jump(0)),
      this.control("back", "Step back", "M10 3L5 8l5 5", () => this.jump(this.shown - 1)),
      this.player,
      this.control("forward", "Step forward", "M6 3l5 5-5 5", () => this.jump(this.shown + 1)),
      this.control(
        "alignment",
        "To the end of the next alignment",
        "M3 3l5 5-5 5M9 3l5 5-5 5",
        () => this.runTo([this.first], atShift),
      ),
      this.control("match", "To the next match", "M12 3v10M4 3l5 5-5 5", () =>
        this.runTo(this.lanes, atMatch),
      ),
      this.standing,
    );
    this.dom = html(
      "div",
      { class: "cm-search-tracer" },
      controls,
      this.spoken,
      this.first.dom,
      this.rival.dom,
    );
    this.play(false);
  }

  private get lanes(): Lane[] {
    return [this.first, this.rival].filter(({ algorithm }) => algorithm);
  }

  start(): void {
    this.tracedFrom = traceStart(this.view);
    if (!this.rival.algorithm) this.rival.load(null);
    this.load(this.lanes);
  }

  override stop(): void {
    super.stop();
    this.play(false);
    this.first.trace = this.rival.trace = null;
  }

  override update({ startState, state }: ViewUpdate): boolean {
    const switched = getSearchOptions(startState).algorithm !== getSearchOptions(state).algorithm;
    if (switched) this.followLiveMatcher();
    return switched || traceStart(this.view) !== this.tracedFrom;
  }

  private load(lanes: Lane[]): void {
    const lane = lanes.at(0);
    const algorithm = lane?.algorithm;
    if (!algorithm) return this.show(0);
    this.chore.ask<"trace">({
      name: "trace",
      args: () => ({ algorithm, from: traceStart(this.view) }),
      done: (trace) => {
        lane.load(trace);
        this.load(lanes.slice(1));
      },
      failed: (refusal) => {
        if (!refusal) return;
        for (const each of this.lanes) each.load(null);
        for (const part of [this.standing, this.spoken]) setText(part, refusal.message);
      },
    });
  }

  /** The live matcher takes the first lane. If it was the rival, the two change places. */
  private followLiveMatcher(): void {
    const { algorithm } = getSearchOptions(this.view.state);
    if (algorithm === "auto") return;
    if (algorithm === this.rival.algorithm) this.rival.choice.value = this.first.choice.value;
    this.first.choice.value = algorithm;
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
    this.spoken.setAttribute("aria-live", playing ? "off" : "polite");
  }

  private jump(shown: number): void {
    this.play(false);
    this.show(shown);
  }

  private runTo(lanes: Lane[], stopsAt: Stop): void {
    this.jump(
      Math.min(...lanes.map(({ trace }) => nextStop(trace?.steps ?? [], this.shown, stopsAt))),
    );
  }

  private show(wanted: number): void {
    const { lanes } = this;
    if (lanes.some(({ trace }) => !trace)) return;
    const last = Math.max(...lanes.map(({ trace }) => trace?.steps.length ?? 0));
    const shown = (this.shown = Math.max(0, Math.min(wanted, last)));
    if (shown === last) this.play(false);
    const rows = lanes.length > 1 ? ROWS.racing : ROWS.alone;
    const [first, rival] = [this.first.show(shown, rows), this.rival.show(shown, rows)];
    const standing = this.describeRace(shown);
    setText(this.standing, standing);
    setText(
      this.spoken,
      [standing, ...lanes.map(({ name, report }) => report && `${name}: ${report}`)].join(" "),
    );
    const scroll =
      first && shown > 0 ? [EditorView.scrollIntoView(first.trace.froms[first.offset])] : [];
    this.draw(traceMarks(first, rival), ...scroll);
  }

  private describeRace(shown: number): string {
    const { state } = this.view;
    if (shown === 0) {
      const start = traceStart(this.view);
      const line = state.doc.lineAt(start);
      const wording =
        start === originOf(this.view)
          ? "Starts at the cursor: line $1, column $2."
          : "Starts before the selection: line $1, column $2.";
      return this.phrase(wording, line.number, start - line.from + 1);
    }
    const finishes = this.lanes
      .map(({ name, trace }) => ({
        name,
        steps: 1 + (trace?.steps.findIndex(({ found }) => found) ?? -1),
      }))
      .filter(({ steps }) => steps > 0 && steps <= shown)
      .sort((a, b) => a.steps - b.steps)
      .map(({ name, steps }) => this.phrase("$1 at step $2", name, formatNumber(steps)));
    const step = this.phrase("Step $.", formatNumber(shown));
    return finishes.length > 0
      ? `${step} ${this.phrase("First match: $.", finishes.join(", "))}`
      : step;
  }
}
