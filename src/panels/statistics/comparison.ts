import type { EditorView } from "@codemirror/view";
import { matchers } from "../../../worker/matchers/describe.js";
import { send } from "../../client/client.js";
import { getSearchOptions, setSearchOptions } from "../../state/options.js";
import { searchField } from "../../state/results.js";
import { button, html } from "../dom.js";
import { download } from "./download.js";
import { toCsv, toJson } from "./export.js";
import { columns, Row, type Column } from "./row.js";
import { Section } from "./section.js";

/** The table of all the matchers. */
export class Comparison extends Section {
  readonly dom: HTMLElement;
  private readonly rows: Row[];
  private readonly body = html("div", { role: "rowgroup" });
  private readonly headers: HTMLElement[];
  private readonly exporters: HTMLButtonElement[];
  private column = columns[4];
  private descending = false;

  constructor(view: EditorView) {
    super(view);
    this.rows = matchers.map(
      (matcher) =>
        new Row(matcher, this.phrase.bind(this), () =>
          send(view, () => ({ effects: setSearchOptions.of({ algorithm: matcher.id }) })),
        ),
    );
    this.headers = columns.map((column) => {
      const sorter = html(
        "button",
        { type: "button", "data-sort": column.stat },
        this.phrase(column.label),
      );
      sorter.onclick = () => this.sortBy(column);
      return html("div", { role: "columnheader" }, sorter);
    });
    this.exporters = [
      this.exporter("csv", "text/csv", toCsv),
      this.exporter("json", "application/json", toJson),
    ];
    const corner = html(
      "div",
      { role: "columnheader", class: "cm-search-unseen" },
      this.phrase("Matcher"),
    );
    const note = this.phrase(
      "Counts are in bytes of folded text (UTF-8, after case and Unicode folding), over the whole document. These matches include overlapping ones, and ignore whole word and selection.",
    );
    this.dom = html(
      "div",
      {},
      html(
        "div",
        { role: "table", "aria-label": this.phrase("Matchers") },
        html("div", { role: "row", class: "cm-search-heading" }, corner, ...this.headers),
        this.body,
      ),
      html("p", { class: "cm-search-note" }, note),
      html("div", { class: "cm-search-buttons" }, ...this.exporters),
    );
    this.body.append(...this.rows.map((row) => row.dom));
    this.arrange();
    this.update();
  }

  start(): void {
    // The naive matchers, which can take longest, come last.
    const index = this.rows.findLastIndex(({ figures }) => !figures);
    if (index >= 0) this.measure(index);
  }

  /** The figures are for another text or query. */
  clear(): void {
    for (const row of this.rows) row.show(null);
    for (const exporter of this.exporters) exporter.disabled = true;
  }

  override update(): boolean {
    const { algorithm } = getSearchOptions(this.view.state);
    for (const row of this.rows) row.setLive(row.matcher.id === algorithm);
    return false;
  }

  private measure(index: number): void {
    if (index < 0) return this.arrange();
    const row = this.rows[index];
    if (row.figures) return this.measure(index - 1);
    this.ask<"measureMatcher">({
      name: "measureMatcher",
      args: () => row.matcher.id,
      working: (share) => row.showProgress(share),
      done: (figures) => {
        row.show(figures);
        this.rank();
        this.measure(index - 1);
      },
      failed: (message) => {
        if (message === null) return;
        row.showRefusal(message);
        this.measure(index - 1);
      },
    });
  }

  private sortBy(column: Column): void {
    this.descending = column === this.column && !this.descending;
    this.column = column;
    this.arrange();
  }

  private rank(): void {
    const values = this.rows.flatMap(({ figures }) => (figures ? [figures[this.column.key]] : []));
    for (const row of this.rows) row.rank(this.column, Math.min(...values), Math.max(...values));
  }

  /** Sorts only on demand and at the end, so that rows do not jump about while they fill in. */
  private arrange(): void {
    const { column, descending } = this;
    this.headers.forEach((header, index) => {
      const order = descending ? "descending" : "ascending";
      header.setAttribute("aria-sort", columns[index] === column ? order : "none");
    });
    const valueOf = ({ figures }: Row) =>
      figures ? figures[column.key] * (descending ? -1 : 1) : Number.MAX_VALUE;
    const focused = this.view.root.activeElement;
    this.body.append(
      ...[...this.rows].sort((a, b) => valueOf(a) - valueOf(b)).map((row) => row.dom),
    );
    if (focused instanceof HTMLElement && this.body.contains(focused)) focused.focus();
    this.rank();
    for (const exporter of this.exporters)
      exporter.disabled = !this.rows.some((row) => row.figures);
  }

  private exporter(extension: string, type: string, format: typeof toCsv): HTMLButtonElement {
    const label = this.phrase("Export $", extension.toUpperCase());
    const run = () => {
      const rows = this.rows.flatMap(({ figures }) => figures ?? []);
      const { query } = this.view.state.field(searchField).search;
      download(`search-statistics.${extension}`, [format(query.search, rows)], type);
    };
    return button({ name: extension, label, run });
  }
}
