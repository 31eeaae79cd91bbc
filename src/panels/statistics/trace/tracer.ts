import type { EditorState } from "@codemirror/state";
import { Decoration, EditorView, type ViewUpdate } from "@codemirror/view";
import type { AlgorithmId, Trace, TraceStep } from "../../../../worker/protocol/index.js";
import { dispatch } from "../../../client/dispatch.js";
import { originOf } from "../../../commands/place.js";
import { formatNumber } from "../../../state/format.js";
import { getSearchOptions } from "../../../state/options.js";
import {
  getStatisticsView,
  setStatisticsView,
  type StatisticsView,
} from "../../../state/panels.js";
import { searchField } from "../../../state/results.js";
import { button, html, icon, setPressed, setText } from "../../dom.js";
import { PAIR } from "../matcher-switch.js";
import { Section } from "../section.js";
import type { Snapshot } from "../snapshot.js";
import { Lane, traceMarks } from "./lane.js";

const PLAY_INTERVAL_MS = 280;
/** A text of up to this length is traced from its start, wherever the cursor is. */
const SHORT_TEXT = 1000;
/** How many characters before a selection the trace starts, so that it does not open on the match. */
const RUN_UP = 40;

/** `origin` is where the cursor was before the query was typed. */
function usualStart(state: EditorState, origin: number): number {
  const { doc, selection } = state;
  const { empty, from } = selection.main;
  const isAtEnd =
    doc.length - origin < RUN_UP + state.field(searchField).search.query.search.length;
  if (doc.length <= SHORT_TEXT) return 0;
  if (!empty && from === origin) return Math.max(origin - RUN_UP, doc.lineAt(origin).from);
  return isAtEnd ? 0 : origin;
}

/** The two matchers. Unless the person has chosen, the live one races the other of the pair. */
function matchersIn(state: EditorState): [first: AlgorithmId, rival: AlgorithmId | "none"] {
  const { matcher, rival } = getStatisticsView(state);
  const { algorithm } = getSearchOptions(state);
  const first = matcher ?? (algorithm === "auto" ? PAIR[0] : algorithm);
  return [first, rival ?? (first === PAIR[1] ? PAIR[0] : PAIR[1])];
}

/** Why the bytes that are shown are not quite what was typed. */
function foldingNotes(state: EditorState, { froms, tos }: Trace): string[] {
  const { search, caseSensitive, normalize, ignoreAccents, ignoreTypography, spacing } =
    state.field(searchField).search.query;
  const typed = search + state.sliceDoc(froms.at(0) ?? 0, tos.at(-1) ?? 0);
  return [
    !caseSensitive &&
      typed !== typed.toLowerCase() &&
      "Case is ignored, so the matchers see small letters. Match case keeps the capitals.",
    normalize &&
      typed !== typed.normalize("NFKD") &&
      "The matchers see é as e and an accent, and ﬁ as f and i.",
    (ignoreAccents || ignoreTypography || spacing !== "exact") &&
      "What the search ignores has been taken out.",
    /[^\0-\x7f]/.test(typed) && "A character outside ASCII is several bytes, shown in hexadecimal.",
  ].filter((note) => note !== false);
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
    html("option", { value: "none" }, this.phrase("No rival")),
  );
  private readonly player = this.control("play", "Play", "M5 3l8 5-8 5z", () =>
    this.play(!this.timer),
  );
  private readonly standing = html("p", { class: "cm-search-standing" });
  private readonly spoken = html("div", { class: "cm-search-unseen", role: "status" });
  /** How many steps have been taken. */
  private shown = 0;
  private readonly folding = html("p", { class: "cm-search-note" });
  /** The start and the matchers of the traces that were last asked for. */
  private traced = "";
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor(view: EditorView, snapshot: Snapshot) {
    super(view, snapshot);
    [this.first.choice.value, this.rival.choice.value] = matchersIn(view.state);
    this.first.choice.onchange = this.rival.choice.onchange = () =>
      this.set({ matcher: this.first.algorithm, rival: this.rival.algorithm ?? "none", step: 0 });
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
      html("div", { class: "cm-search-lanes" }, this.first.dom, this.rival.dom),
      this.folding,
    );
    this.play(false);
  }

  private get lanes(): Lane[] {
    return [this.first, this.rival].filter(({ algorithm }) => algorithm);
  }

  start(): void {
    this.traced = String([this.from, matchersIn(this.view.state)]);
    if (!this.rival.algorithm) this.rival.load(null);
    this.load(this.lanes);
  }

  override clear(): void {
    for (const lane of [this.first, this.rival]) lane.load(null);
    for (const part of [this.standing, this.spoken, this.folding]) setText(part, "");
  }

  override stop(): void {
    super.stop();
    this.play(false);
    this.first.trace = this.rival.trace = null;
  }

  override update({ startState, state }: ViewUpdate): boolean {
    const matchers = matchersIn(state);
    const traced = String([this.from, matchers]);
    const isOther = traced !== this.traced;
    this.traced = traced;
    [this.first.choice.value, this.rival.choice.value] = matchers;
    if (isOther) this.clear();
    // A person who chooses the live algorithm wants to see that one.
    const { algorithm } = getSearchOptions(state);
    const view = getStatisticsView(state);
    const isSwitched =
      algorithm !== getSearchOptions(startState).algorithm &&
      view === getStatisticsView(startState);
    if (isSwitched && algorithm !== "auto")
      queueMicrotask(() =>
        this.set({ matcher: null, rival: view.rival === algorithm ? null : view.rival, step: 0 }),
      );
    // Drawing dispatches, which it must not do during an update.
    else if (!isOther && view.step !== this.shown)
      queueMicrotask(() => this.show(getStatisticsView(this.view.state).step));
    return isOther;
  }

  private get origin(): number {
    const { measured, view } = this;
    return measured === view.state ? originOf(view) : measured.selection.main.from;
  }

  /** Where the trace starts. */
  private get from(): number {
    const { measured } = this;
    const { from } = getStatisticsView(this.view.state);
    return Math.min(from ?? usualStart(measured, this.origin), measured.doc.length);
  }

  private set(changes: Partial<StatisticsView>): void {
    dispatch(this.view, () => ({ effects: setStatisticsView.of(changes) }));
  }

  private load(lanes: Lane[]): void {
    const lane = lanes.at(0);
    const algorithm = lane?.algorithm;
    if (!algorithm) return this.show(getStatisticsView(this.view.state).step);
    this.ask<"trace">({
      name: "trace",
      args: () => ({ algorithm, from: this.from }),
      done: (trace) => {
        lane.load(trace);
        const notes = foldingNotes(this.measured, trace);
        setText(this.folding, notes.map((note) => this.phrase(note)).join(" "));
        this.load(lanes.slice(1));
      },
      failed: (refusal) => {
        if (!refusal) return;
        for (const each of this.lanes) each.load(null);
        for (const part of [this.standing, this.spoken]) setText(part, refusal.message);
      },
    });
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
    this.dom.classList.toggle("cm-search-racing", lanes.length > 1);
    const [first, rival] = [this.first.show(shown), this.rival.show(shown)];
    const standing = this.describeRace(shown);
    setText(this.standing, standing);
    setText(
      this.spoken,
      [standing, ...lanes.map(({ name, report }) => report && `${name}: ${report}`)].join(" "),
    );
    // A step means something only from its start, which in a long text goes by the cursor.
    const isLong = this.measured.doc.length > SHORT_TEXT;
    const view = getStatisticsView(this.view.state);
    const from = shown > 0 && isLong ? this.from : view.from;
    const effects =
      view.step === shown && view.from === from
        ? []
        : [setStatisticsView.of({ step: shown, from })];
    // A snapshot's positions are not the editor's.
    if (this.measured !== this.view.state) return this.draw(Decoration.none, ...effects);
    const scroll =
      first && shown > 0 ? [EditorView.scrollIntoView(first.trace.froms[first.offset])] : [];
    this.draw(traceMarks(first, rival), ...effects, ...scroll);
  }

  private describeStart(): string {
    const { from, origin, measured } = this;
    const line = measured.doc.lineAt(from);
    const isRunUp = !measured.selection.main.empty && from < origin && origin - from <= RUN_UP;
    const wording = isRunUp
      ? "Starts before the selection: line $1, column $2."
      : "Starts at line $1, column $2.";
    return this.phrase(
      from === origin ? "Starts at the cursor: line $1, column $2." : wording,
      line.number,
      from - line.from + 1,
    );
  }

  private describeRace(shown: number): string {
    if (shown === 0) return this.describeStart();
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
