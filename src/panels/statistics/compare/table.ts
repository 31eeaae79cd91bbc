import { matchers } from "../../../../worker/matchers/describe.js";
import type { AlgorithmId, AutomaticRun } from "../../../../worker/protocol/index.js";
import { html, setText } from "../../dom.js";
import { PAIR } from "../matcher-switch.js";
import type { Translator } from "../section.js";
import { columns, time, work, type Column } from "./columns.js";
import { Line, UNKNOWN } from "./line.js";
import { Row } from "./row.js";

const BADGES: [Column, kind: string, label: string][] = [
  [time, "fastest", "Fastest"],
  [work, "leastWork", "Least work"],
];

/** A line for each matcher, the pair first. Only a person's choice of figure reorders the rest. */
export class MatcherRows {
  readonly dom: HTMLElement;
  /** Chooses the figure that the bars show. */
  readonly menu: HTMLSelectElement;
  /** In the order of the list of matchers. */
  readonly all: Row[];
  readonly pair: Row[];
  readonly others: Row[];
  automatic: AutomaticRun | null = null;
  isAutomaticRefused = false;
  private readonly automaticLine: Line;
  private readonly footer: HTMLElement;
  private readonly sorters: { columnOf: () => Column; button: HTMLElement; header: HTMLElement }[];
  private column = time;
  private order: "ascending" | "descending" | null = null;

  constructor(
    private readonly phrase: Translator,
    onOpen: (algorithm: AlgorithmId) => void,
  ) {
    this.all = matchers.map((matcher) => new Row(matcher, phrase, () => onOpen(matcher.id)));
    this.pair = PAIR.flatMap((id) => this.all.filter(({ matcher }) => matcher.id === id));
    this.others = this.all.filter((row) => !this.pair.includes(row));
    this.sorters = [() => time, () => this.lastColumn].map((columnOf) => {
      const button = html("button", { type: "button" });
      button.onclick = () => this.sortBy(columnOf());
      return { columnOf, button, header: html("th", { scope: "col" }, button) };
    });
    const options = columns.map(({ stat, label }) =>
      html("option", { value: stat }, phrase(label)),
    );
    this.menu = html("select", { name: "figure", form: "" }, ...options);
    this.menu.onchange = () => this.sortBy(columns[this.menu.selectedIndex]);
    this.automaticLine = new Line(html("span", {}, phrase("Automatic")));
    this.footer = html("tfoot", {}, this.automaticLine.dom);
    this.dom = html(
      "table",
      { class: "cm-search-matchers", "aria-label": phrase("Matchers") },
      html(
        "thead",
        {},
        html(
          "tr",
          {},
          html("th", { scope: "col" }, phrase("Matcher")),
          ...this.sorters.map(({ header }) => header),
        ),
      ),
      ...[...this.pair, ...this.others].map((row) => row.dom),
      this.footer,
    );
    this.paint();
  }

  get isComplete(): boolean {
    return this.all.every(({ run, isRefused }) => run ?? isRefused);
  }

  clear(): void {
    for (const row of this.all) row.show(null);
    this.automatic = null;
    this.isAutomaticRefused = false;
    // The rows are not sorted again for the new figures, so no column is marked as sorted.
    this.order = null;
    this.paint();
  }

  paint(): void {
    const { column, automatic, automaticLine, isComplete } = this;
    const valuesOf = ({ of }: Column) => this.all.flatMap(({ run }) => (run ? of(run) : []));
    const automaticValue = column === time ? automatic?.scanMs : undefined;
    const most = Math.max(...valuesOf(column), automaticValue ?? 0);
    for (const row of this.all) {
      const badges = BADGES.filter(([figure]) => {
        const [values, own] = [valuesOf(figure), row.run && figure.of(row.run)];
        return isComplete && own === Math.min(...values) && own < Math.max(...values);
      });
      row.rank(
        column,
        most,
        badges.map(([, kind, label]) => [kind, label]),
      );
    }
    setText(automaticLine.time, automatic ? time.format(automatic.scanMs) : UNKNOWN);
    setText(automaticLine.remarks, automatic ? this.phrase(automatic.path.name) : "");
    automaticLine.showRuntime(automatic?.path.runtime);
    automaticLine.showBar(automaticValue === undefined ? null : automaticValue / most);
    this.dom.classList.toggle("cm-search-withExtra", this.lastColumn !== work);
    for (const { columnOf, button, header } of this.sorters) {
      const isChosen = columnOf() === column;
      setText(button, this.phrase(columnOf().label));
      header.classList.toggle("cm-search-chosen", isChosen);
      header.setAttribute("aria-sort", (isChosen && this.order) || "none");
    }
  }

  private get lastColumn(): Column {
    return this.column === time ? work : this.column;
  }

  private sortBy(column: Column): void {
    const descends = column === this.column && this.order === "ascending";
    this.order = descends ? "descending" : "ascending";
    this.column = column;
    this.menu.value = column.stat;
    const valueOf = ({ run }: Row) =>
      run ? column.of(run) * (descends ? -1 : 1) : Number.MAX_VALUE;
    this.footer.before(
      ...[...this.others].sort((a, b) => valueOf(a) - valueOf(b)).map((row) => row.dom),
    );
    this.paint();
  }
}
