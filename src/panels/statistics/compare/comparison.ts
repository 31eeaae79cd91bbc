import type { EditorView, ViewUpdate } from "@codemirror/view";
import { searchField } from "../../../state/results.js";
import { button, html, setText } from "../../dom.js";
import { Section } from "../section.js";
import { download } from "../../download.js";
import { toCsv, toJson } from "./export.js";
import { Shading } from "./shading.js";
import { MatcherRows } from "./table.js";
import { verdict } from "./verdict.js";

const NOTE =
  "Wasm is WebAssembly, and TS is TypeScript. Work is comparisons and lookups. All figures are for the whole document, in bytes of folded text (UTF-8, after case and Unicode folding). Their matches include overlapping ones, and ignore whole word and selection.";

/** Which matcher wins on this text, by how much, and why. */
export class Comparison extends Section {
  readonly dom: HTMLElement;
  override readonly footnote = this.phrase(NOTE);
  private readonly shading: Shading;
  private readonly rows: MatcherRows;
  private readonly headline = html("strong");
  private readonly reason = html("span");
  private readonly exporters: HTMLButtonElement[];

  constructor(view: EditorView) {
    super(view);
    this.shading = new Shading(view);
    this.rows = new MatcherRows(this.phrase, (algorithm) => this.shading.suggest(algorithm));
    this.exporters = [
      this.exporter("csv", "text/csv", toCsv),
      this.exporter("json", "application/json", toJson),
    ];
    const bars = html("label", {}, this.phrase("Bars"), this.rows.menu);
    this.dom = html(
      "div",
      { class: "cm-search-comparison" },
      html("p", { class: "cm-search-verdict" }, this.headline, " ", this.reason),
      this.rows.dom,
      html("div", { class: "cm-search-buttons" }, bars, ...this.exporters),
      this.shading.dom,
    );
    this.paint();
  }

  start(): void {
    this.shading.start();
    this.measureNext();
  }

  override stop(): void {
    super.stop();
    this.shading.stop();
  }

  override update(update: ViewUpdate): boolean {
    return this.shading.update(update);
  }

  /** The figures are for another text or query. */
  clear(): void {
    this.rows.clear();
    this.paint();
  }

  /** The pair first, and last the naive matchers, which can take longest. */
  private measureNext(): void {
    const { rows } = this;
    const row = [...rows.pair, ...[...rows.others].reverse()].find(
      ({ run, isRefused }) => !run && !isRefused,
    );
    const goOn = () => {
      rows.paint();
      this.paint();
      this.measureNext();
    };
    if (!rows.automatic && !rows.isAutomaticRefused && !(row && rows.pair.includes(row))) {
      this.ask<"measureAutomatic">({
        name: "measureAutomatic",
        args: () => undefined,
        done(run) {
          rows.automatic = run;
          goOn();
        },
        failed(message) {
          if (message === null) return;
          rows.isAutomaticRefused = true;
          goOn();
        },
      });
    } else if (row) {
      this.ask<"measureMatcher">({
        name: "measureMatcher",
        args: () => row.matcher.id,
        working: (share) => row.showProgress(share),
        done(run) {
          row.show(run);
          goOn();
        },
        failed(message) {
          if (message === null) return;
          row.showRefusal(message);
          goOn();
        },
      });
    }
  }

  private paint(): void {
    const { all, pair, isComplete } = this.rows;
    const [horspool, shiftAnd] = pair.map(({ run }) => run);
    const waiting =
      pair.find(({ isRefused }) => isRefused)?.refusalMessage ??
      this.phrase("Timing Horspool and Shift-And…");
    const [headline, reason] =
      horspool && shiftAnd ? verdict(horspool, shiftAnd, this.phrase) : ["", waiting];
    setText(this.headline, headline);
    setText(this.reason, reason);
    for (const exporter of this.exporters)
      exporter.disabled = !isComplete || !all.some(({ run }) => run);
  }

  private exporter(extension: string, type: string, format: typeof toCsv): HTMLButtonElement {
    const name = extension.toUpperCase();
    const run = () => {
      const rows = this.rows.all.flatMap(({ run }) => run?.figures ?? []);
      const { query } = this.view.state.field(searchField).search;
      download(`search-statistics.${extension}`, [format(query.search, rows)], type);
    };
    const made = button({ name: extension, label: name, run });
    made.setAttribute("aria-label", (made.title = this.phrase("Export $", name)));
    return made;
  }
}
