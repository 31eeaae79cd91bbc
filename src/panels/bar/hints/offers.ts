// Options that the bar offers because they would find something else.
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { isPlain, type Loosening } from "../../../../worker/protocol/index.js";
import { Chore } from "../../../client/chore.js";
import { clientOf } from "../../../client/client.js";
import { TYPING_PAUSE_MS } from "../../../client/timing.js";
import { groupOf } from "../../../groups/group.js";
import { countPhrase } from "../../../state/format.js";
import { setSearchOptions } from "../../../state/options.js";
import type { Search } from "../../../state/query.js";
import { searchField } from "../../../state/results.js";
import { button, html, setText } from "../../dom.js";
import { change, changeAndSeek, effectFor } from "../settings.js";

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
