import type { EditorView, ViewUpdate } from "@codemirror/view";
import { Chore } from "../../../client/chore.js";
import { clientOf } from "../../../client/client.js";
import { TYPING_PAUSE_MS } from "../../../client/pause.js";
import { groupOf } from "../../../groups/group.js";
import { countPhrase } from "../../../state/format.js";
import type { Search } from "../../../state/query.js";
import { searchField } from "../../../state/results.js";
import { button, html, setText } from "../../dom.js";
import { change } from "../settings.js";

const MAY_DEPEND_ON_WORDS = /\\[wWbB]|\[:/;

/** Offers `unicodeWords`, with its count, when a regular expression would then find something else. */
export class UnicodeWordsOffer {
  readonly dom = html("div");
  private readonly button: HTMLButtonElement;
  readonly chore: Chore;
  /** The search for which the check has failed, and would again after each edit. */
  private failedFor: Search | undefined;

  constructor(
    private readonly view: EditorView,
    field: HTMLElement,
  ) {
    this.chore = new Chore(view);
    const run = () => {
      field.focus();
      change(view, "unicodeWords", true);
    };
    this.button = button({ name: "useUnicodeWords", label: "Unicode words", run });
    this.restart();
  }

  update({ startState, state }: ViewUpdate): void {
    const [before, now] = [startState.field(searchField), state.field(searchField)];
    // After an edit the old offer stays until the new one comes, or the bar would jump at every key.
    if (now.search !== before.search || now.status === "error") this.show(null);
    if (now.search !== before.search || now.status !== before.status) this.restart();
  }

  private restart(): void {
    const { status, search } = this.view.state.field(searchField);
    const { regexp, unicodeWords, search: pattern } = search.query;
    this.chore.cancel();
    // It would count in this editor alone, and without the host's test.
    if (groupOf(this.view.state) || search.test) return;
    if (status !== "done" || search === this.failedFor) return;
    if (regexp && !unicodeWords && MAY_DEPEND_ON_WORDS.test(pattern))
      this.chore.after(TYPING_PAUSE_MS, () => this.check(search));
  }

  private check(search: Search): void {
    this.chore.ask<"countWithUnicodeWords">({
      name: "countWithUnicodeWords",
      ignoresTimeout: true,
      // On the main thread nothing could stop a runaway.
      args: () => ({ mayBacktrack: !clientOf(this.view)?.onMainThread }),
      done: (count) => this.show(count),
      failed: () => {
        this.failedFor = search;
        this.show(null);
      },
    });
  }

  private show(count: number | null): void {
    const { state } = this.view;
    if (count === null) return this.dom.replaceChildren();
    const matches = countPhrase(state, count, "1 match", "$ matches");
    setText(this.button, state.phrase("Use Unicode words to find $", matches));
    if (!this.dom.hasChildNodes()) this.dom.append(this.button);
  }
}
