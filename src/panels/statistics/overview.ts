import type { ViewUpdate } from "@codemirror/view";
import type { Description } from "../../../worker/protocol/index.js";
import { clientOf } from "../../client/client.js";
import { dispatch } from "../../client/dispatch.js";
import { hasControl } from "../../state/config.js";
import { formatNumber, translate } from "../../state/format.js";
import { getSearchOptions, setSearchOptions } from "../../state/options.js";
import { searchField } from "../../state/results.js";
import { html } from "../dom.js";
import { figureList, formatMilliseconds } from "./format.js";
import { MatcherSwitch } from "./matcher-switch.js";
import { Section } from "./section.js";

/** Browsers' clocks cannot time a single run that is shorter. */
const CLOCK_MS = 1;

/** What the live search runs on, and why. */
export class Overview extends Section {
  private readonly choice = new MatcherSwitch(this.phrase, (algorithm) =>
    dispatch(this.view, () => ({ effects: setSearchOptions.of({ algorithm }) })),
  );
  private readonly chooser = html(
    "div",
    {},
    html("strong", {}, this.phrase("Search with")),
    this.choice.dom,
  );
  private readonly body = html("div", { class: "cm-search-path" });
  readonly dom = html("div", { class: "cm-search-overview" }, this.chooser, this.body);

  start(): void {
    this.ask<"describe">({
      name: "describe",
      args: () => undefined,
      done: (answer) => this.show(answer),
    });
  }

  /** A style hides it, unless the next comes at once. */
  override clear(): void {
    this.body.setAttribute("aria-busy", "true");
  }

  override update({ startState, state }: ViewUpdate): boolean {
    return startState.field(searchField).wordTree !== state.field(searchField).wordTree;
  }

  /** Follows the state at once, without the worker. */
  paint(): void {
    const { state } = this.view;
    const { status, error, search } = state.field(searchField);
    this.choice.show(getSearchOptions(state).algorithm);
    this.chooser.hidden =
      !hasControl(state, "algorithm") ||
      search.query.regexp ||
      search.query.anyTerm ||
      search.query.minFragment > 0;
    if (status === "idle" || status === "error") {
      const hint =
        error ?? this.phrase("Search for something to see how the matchers compare on it.");
      this.body.removeAttribute("aria-busy");
      this.body.replaceChildren(html("p", {}, hint));
    }
  }

  private translationLine(source: string): HTMLElement {
    const code = html(
      "code",
      { class: "cm-search-translation", dir: "ltr", tabindex: "0" },
      source,
    );
    return html("p", {}, this.phrase("In JavaScript, the pattern is:"), code);
  }

  private show({ path, translation, searchMs, figures }: Description): void {
    const time =
      searchMs < CLOCK_MS ? `< ${CLOCK_MS} ms` : formatMilliseconds(Math.round(searchMs));
    const warning = this.phrase(
      "No worker could start on this page, so search runs on the main thread. The cure is the createWorker setting.",
    );
    const badge = html("span", { class: "cm-search-badge" }, path.runtime);
    this.body.removeAttribute("aria-busy");
    this.body.replaceChildren(
      html("p", {}, html("strong", {}, this.phrase(path.name)), " ", badge),
      ...(translation === null ? [] : [this.translationLine(translation)]),
      html("p", {}, path.reasons.map((reason) => translate(this.view.state, reason)).join(" ")),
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
