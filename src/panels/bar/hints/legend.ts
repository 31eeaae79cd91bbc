import type { EditorView, ViewUpdate } from "@codemirror/view";
import type { TermCounts } from "../../../../worker/protocol/index.js";
import { Chore } from "../../../client/chore.js";
import { groupOf } from "../../../groups/group.js";
import { formatNumber } from "../../../state/format.js";
import { searchField } from "../../../state/results.js";
import { seriesColour } from "../../../view/theme.js";
import { html } from "../../dom.js";

/** Each term's number, colour and count. */
export class Legend {
  readonly dom: HTMLElement;
  readonly chore: Chore;

  constructor(private readonly view: EditorView) {
    this.chore = new Chore(view);
    // It scrolls when there are many terms, which the keyboard must be able to do too.
    this.dom = html("ul", {
      class: "cm-search-legend",
      tabindex: 0,
      hidden: true,
      "aria-label": view.state.phrase("Terms"),
    });
    this.refresh();
  }

  update({ startState, state }: ViewUpdate): void {
    const [before, now] = [startState.field(searchField), state.field(searchField)];
    if (now.status !== before.status || now.search !== before.search) this.refresh();
  }

  private refresh(): void {
    const { status, search } = this.view.state.field(searchField);
    // It would count in one editor of a group.
    if (groupOf(this.view.state) || (this.dom.hidden && !search.query.anyTerm)) return;
    this.chore.cancel();
    // The old legend stays, dimmed, until the new one comes: the bar would jump otherwise.
    this.dom.setAttribute("aria-busy", "true");
    if (!search.query.anyTerm || status === "idle" || status === "error") this.dom.hidden = true;
    else if (status === "done") {
      this.chore.ask<"termCounts">({
        name: "termCounts",
        args: () => undefined,
        done: (counts) => this.show(counts),
      });
    }
  }

  private show({ terms, unlisted, unlistedMatches }: TermCounts): void {
    const items = terms.map(({ index, text, count }) => {
      const swatch = html("span", { class: "cm-search-swatch" }, String(index + 1));
      swatch.style.setProperty("--cm-search-colour", seriesColour(index));
      return html(
        "li",
        {},
        swatch,
        " ",
        html("bdi", { title: text }, text),
        " ",
        html("b", {}, formatNumber(count)),
      );
    });
    if (unlisted > 0) {
      const figures = [unlisted, unlistedMatches].map((count) => formatNumber(count));
      items.push(
        html("li", {}, this.view.state.phrase("$1 more terms, with $2 matches", ...figures)),
      );
    }
    this.dom.replaceChildren(...items);
    this.dom.hidden = items.length === 0;
    this.dom.removeAttribute("aria-busy");
  }
}
