import type { EditorView, ViewUpdate } from "@codemirror/view";
import type {
  Answer,
  Arguments,
  QuestionName,
  TimedScan,
} from "../../../../worker/protocol/index.js";
import { searchField } from "../../../state/results.js";
import { button, download, html, setText } from "../../dom.js";
import { Section } from "../section.js";
import type { Snapshot } from "../snapshot.js";
import { toCsv, toJson } from "./export.js";
import type { Row } from "./row.js";
import { Shading } from "./shading.js";
import { MatcherRows } from "./table.js";
import { Tuning } from "./tuning.js";
import { leadersOf, verdictOf } from "./verdict.js";

const NOTE =
  "Work is comparisons and lookups. Times within 15% tie. Figures are for the whole document, in bytes of folded text (UTF-8, after case and Unicode folding); those with ≈ are estimated from a sample. Matches include overlapping ones, and ignore whole word and selection.";
const ESTIMATED = "Estimated from a sample. The exact figures are being measured.";

/** Which matcher wins on this text and why, and what the kernels add. */
export class Comparison extends Section {
  readonly dom: HTMLElement;
  override readonly footnote = this.phrase(NOTE);
  private readonly shading: Shading;
  private readonly rows: MatcherRows;
  private readonly tuning: Tuning;
  private readonly headlines = [html("strong"), html("strong")];
  private readonly reason = html("span");
  private readonly exporters: HTMLButtonElement[];
  private automatic: TimedScan | null = null;
  /** Each asks the worker one question. The first is under way. */
  private measurements: (() => void)[] = [];

  constructor(view: EditorView, snapshot: Snapshot) {
    super(view, snapshot);
    this.shading = new Shading(view);
    this.rows = new MatcherRows(this.phrase, (algorithm) => this.shading.preview(algorithm));
    this.tuning = new Tuning(this.phrase, this.rows);
    this.exporters = [
      this.exporter("csv", "text/csv", toCsv),
      this.exporter("json", "application/json", toJson),
    ];
    const bars = html("label", {}, html("span", {}, this.phrase("Bars")), this.rows.menu);
    this.dom = html(
      "div",
      { class: "cm-search-comparison" },
      html("p", { class: "cm-search-verdict" }, ...this.headlines, this.reason),
      this.rows.dom,
      this.tuning.dom,
      html("div", { class: "cm-search-setting" }, bars, ...this.exporters),
      this.shading.dom,
    );
    this.clear();
  }

  start(): void {
    this.shading.start();
    this.measurements.at(0)?.();
  }

  override stop(): void {
    super.stop();
    this.shading.stop();
    this.shading.endPreview();
  }

  override update(update: ViewUpdate): boolean {
    return this.shading.update(update);
  }

  override clear(): void {
    const { pair, others } = this.rows;
    const measure = (row: Row) => () => this.measureRow(row);
    this.rows.clear();
    this.automatic = null;
    // What the kernels' table needs comes early. The naive matchers can take minutes, so they and the race come last.
    this.measurements = [
      () => this.estimate(),
      ...pair.map(measure),
      () => this.measureAutomatic(),
      ...others.toReversed().map(measure),
      () => this.race(),
    ];
    this.paint();
  }

  private estimate(): void {
    this.measure("estimateMatchers", undefined, (estimates) => {
      for (const row of this.rows.all) {
        const estimate = estimates.find(({ figures }) => figures.algorithm === row.matcher.id);
        if (estimate) row.showEstimate(estimate);
      }
    });
  }

  private measureRow(row: Row): void {
    this.measure("measureMatcher", row.matcher.id, (run) => row.showRun(run), row);
  }

  private measureAutomatic(): void {
    this.measure("measureAutomatic", undefined, (scan) => (this.automatic = scan));
  }

  private race(): void {
    this.measure("raceMatchers", undefined, (times) => {
      for (const row of this.rows.all) {
        const ms = times[row.matcher.id];
        if (ms !== undefined) row.showRaceTime(ms);
      }
    });
  }

  /** Asks the worker, and then starts the next measurement. A refusal empties `row`, or else the whole table. */
  private measure<Name extends QuestionName>(
    name: Name,
    args: Arguments<Name>,
    show: (answer: Answer<Name>) => void,
    row?: Row,
  ): void {
    const goOn = () => {
      this.paint();
      this.measurements.shift();
      this.measurements.at(0)?.();
    };
    this.ask<Name>({
      name,
      args: () => args,
      working: (share) => row?.showProgress(share),
      done(answer) {
        show(answer);
        goOn();
      },
      failed: (refusal) => {
        if (!refusal) return;
        (row ?? this.rows).clear(refusal.message);
        if (!row) this.measurements = [];
        goOn();
      },
    });
  }

  private paint(): void {
    const { rows } = this;
    const { runs, hasEstimates } = rows;
    const leaders = leadersOf(runs);
    rows.paint(leaders);
    this.tuning.paint(leaders, this.automatic);
    const waiting = rows.pair[0].refusal ?? this.phrase("Timing the matchers…");
    const { headlines, reason } =
      runs.length > 0 ? verdictOf(leaders, this.phrase) : { headlines: [], reason: waiting };
    this.headlines.forEach((line, index) => setText(line, headlines.at(index) ?? ""));
    setText(this.reason, leaders && hasEstimates ? this.phrase(ESTIMATED) : reason);
    for (const exporter of this.exporters) exporter.disabled = runs.length === 0 || hasEstimates;
  }

  private exporter(extension: string, type: string, format: typeof toCsv): HTMLButtonElement {
    const name = extension.toUpperCase();
    const run = () => {
      const rows = this.rows.all.flatMap(({ run, shown }) =>
        run && shown
          ? { ...run.figures, textbookMs: shown.figures.textbookMs, shareRead: run.shareRead }
          : [],
      );
      const { query } = this.view.state.field(searchField).search;
      download(
        `search-statistics.${extension}`,
        [format(query.search, rows, this.automatic)],
        type,
      );
    };
    const made = button({ name: extension, label: name, run });
    made.setAttribute("aria-label", (made.title = this.phrase("Export $", name)));
    return made;
  }
}
