import type { EditorView, ViewUpdate } from "@codemirror/view";
import { isPlain, type Loosening } from "../../../../worker/protocol/index.js";
import { Chore } from "../../../client/chore.js";
import { TYPING_PAUSE_MS } from "../../../client/pause.js";
import { groupOf } from "../../../groups/group.js";
import { countPhrase } from "../../../state/format.js";
import { setSearchOptions } from "../../../state/options.js";
import { searchField } from "../../../state/results.js";
import { button, html } from "../../dom.js";
import { changeAndSeek, effectFor } from "../settings.js";

const NAMES = {
  caseSensitive: "case",
  ignoreAccents: "accents",
  ignoreTypography: "typography",
  spacing: "spacing",
};

/** When a plain query finds nothing, offers the settings under which it would find something. */
export class LooseningOffer {
  readonly dom = html("div");
  readonly chore: Chore;

  constructor(
    private readonly view: EditorView,
    private readonly field: HTMLElement,
  ) {
    this.chore = new Chore(view);
    this.restart();
  }

  update({ startState, state }: ViewUpdate): void {
    const [before, now] = [startState.field(searchField), state.field(searchField)];
    if (now.search !== before.search || now.status !== before.status) this.restart();
  }

  private restart(): void {
    const { status, count, search } = this.view.state.field(searchField);
    this.chore.cancel();
    this.dom.replaceChildren();
    // It would count in this editor alone.
    if (groupOf(this.view.state)) return;
    if (status !== "done" || count > 0 || search.test || !isPlain(search.query)) return;
    // The check reads the whole text, and most queries that find nothing are only half typed.
    this.chore.after(TYPING_PAUSE_MS, () =>
      this.chore.ask<"loosen">({
        name: "loosen",
        args: () => undefined,
        done: (found) => found && this.show(found),
      }),
    );
  }

  private show({ changes, count }: Loosening): void {
    const { state } = this.view;
    const ignored = Object.entries(NAMES).flatMap(([name, label]) =>
      name in changes ? state.phrase(label) : [],
    );
    const matches = countPhrase(state, count, "1 match", "$ matches");
    const label = state.phrase("Ignore $1 to find $2", ignored.join(", "), matches);
    this.dom.replaceChildren(button({ name: "loosen", label, run: () => this.accept(changes) }));
  }

  private accept({ caseSensitive, ...options }: Loosening["changes"]): void {
    const { view } = this;
    this.field.focus();
    changeAndSeek(view, () => [
      setSearchOptions.of(options),
      ...(caseSensitive === undefined
        ? []
        : [effectFor(view.state, "caseSensitive", caseSensitive)]),
    ]);
  }
}
