import type { EditorView, ViewUpdate } from "@codemirror/view";
import { matchers } from "../../../worker/matchers/describe.js";
import type { Description, SearchOptions } from "../../../worker/protocol/index.js";
import { clientOf, send } from "../../client/client.js";
import { formatNumber } from "../../state/format.js";
import { getSearchOptions, setSearchOptions } from "../../state/options.js";
import { searchField } from "../../state/results.js";
import { html } from "../dom.js";
import { formatMilliseconds } from "./format.js";
import { Section } from "./section.js";

/** Browsers' clocks cannot time a single run that is shorter. */
const CLOCK_MS = 1;

export function figureList(figures: [label: string, value: string, stat?: string][]): HTMLElement {
  const items = figures.map(([label, value, stat]) =>
    html("div", {}, html("dt", {}, label), html("dd", { "data-figure": stat }, value)),
  );
  return html("dl", { class: "cm-search-figures" }, ...items);
}

export function runtimeBadge(runtime: string): HTMLElement {
  return html("span", { class: "cm-search-badge", "data-runtime": runtime }, runtime);
}

/** What the live search runs on, and why. */
export class Overview extends Section {
  private readonly choice = html(
    "select",
    { name: "algorithm", form: "" },
    html("option", { value: "auto" }, this.phrase("Automatic")),
    ...matchers.map(({ id, name }) => html("option", { value: id }, name)),
  );
  private readonly body = html("div", { class: "cm-search-path" });
  readonly dom = html(
    "div",
    { class: "cm-search-overview" },
    html("label", {}, this.phrase("Live algorithm"), this.choice),
    this.body,
  );

  constructor(view: EditorView) {
    super(view);
    this.choice.onchange = () => {
      const algorithm = this.choice.value as SearchOptions["algorithm"];
      send(view, () => ({ effects: setSearchOptions.of({ algorithm }) }));
    };
  }

  start(): void {
    this.ask<"describe">({
      name: "describe",
      args: () => undefined,
      done: (answer) => this.show(answer),
    });
  }

  override update({ startState, state }: ViewUpdate): boolean {
    return startState.field(searchField).wordTree !== state.field(searchField).wordTree;
  }

  /** Follows the state at once, without the worker. */
  paint(): void {
    const { state } = this.view;
    const { status, error, search } = state.field(searchField);
    this.choice.value = getSearchOptions(state).algorithm;
    this.choice.disabled =
      search.query.regexp || search.query.anyTerm || search.query.minFragment > 0;
    if (status === "idle" || status === "error") {
      const hint =
        error ?? this.phrase("Search for something to see how the matchers compare on it.");
      this.body.replaceChildren(html("p", {}, hint));
    }
  }

  private show({ path, searchMs, figures }: Description): void {
    const time =
      searchMs < CLOCK_MS ? `< ${CLOCK_MS} ms` : formatMilliseconds(Math.round(searchMs));
    const warning = this.phrase(
      "No worker could start on this page, so search runs on the main thread. The cure is the createWorker setting.",
    );
    this.body.replaceChildren(
      html("p", {}, html("strong", {}, path.name), " ", runtimeBadge(path.runtime)),
      html("p", {}, path.reason),
      figureList([
        ...[...figures, ...this.view.state.field(searchField).wordTree].map(
          ([label, value]): [string, string, string] => [
            this.phrase(label),
            formatNumber(value),
            label,
          ],
        ),
        [this.phrase("Last update"), time],
      ]),
    );
    if (clientOf(this.view)?.onMainThread) {
      this.body.append(html("p", { class: "cm-search-warning" }, warning));
    }
  }
}
