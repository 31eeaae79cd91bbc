// Options that the bar offers because they would find something else.
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { isPlain, type Loosening } from "../../../../worker/protocol/index.js";
import { Chore } from "../../../client/chore.js";
import { clientOf } from "../../../client/client.js";
import { TYPING_PAUSE_MS } from "../../../client/timing.js";
import { groupOf } from "../../../groups/group.js";
import { countPhrase } from "../../../state/format.js";
import type { Search } from "../../../state/query.js";
import { searchField } from "../../../state/results.js";
import { button, html, setText } from "../../dom.js";
import { changeAndSeek, effectFor, type Setting, type Value } from "../settings.js";

const NAMES = {
  caseSensitive: "case",
  ignoreAccents: "accents",
  ignoreTypography: "typography",
  spacing: "spacing",
};

const MAY_DEPEND_ON_WORDS = /\\[wWbB]|\[:/;

/** Looser options when plain text finds nothing, and `unicodeWords` when a regexp would then find something else. */
export class Offers {
  readonly dom = html("div");
  readonly chore: Chore;
  /** The search for which the check has failed, and would again after each edit. */
  private failedFor: Search | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly field: HTMLElement,
  ) {
    this.chore = new Chore(view);
    this.restart();
  }

  update({ startState, state }: ViewUpdate): void {
    const [before, now] = [startState.field(searchField), state.field(searchField)];
    if (now.search === before.search && now.status === before.status) return;
    // After an edit a regexp's offer stays until the new one comes, or the bar would jump at every key.
    const stays = now.search === before.search && now.search.query.regexp && now.status !== "error";
    if (!stays) this.dom.replaceChildren();
    this.restart();
  }

  private restart(): void {
    const { state } = this.view;
    const { status, count, search } = state.field(searchField);
    const { query } = search;
    this.chore.cancel();
    // A check would count in this editor alone, and without the host's test.
    if (groupOf(state) || search.test || status !== "done" || search === this.failedFor) return;
    // It reads the whole text, and most queries are only half typed.
    if (isPlain(query) && count === 0)
      this.chore.after(TYPING_PAUSE_MS, () => this.checkLoosening());
    if (query.regexp && !query.unicodeWords && MAY_DEPEND_ON_WORDS.test(query.search))
      this.chore.after(TYPING_PAUSE_MS, () => this.checkUnicodeWords(search));
  }

  private checkLoosening(): void {
    const { state } = this.view;
    const offer = ({ changes, count }: Loosening) => {
      const ignored = Object.entries(NAMES).flatMap(([name, label]) =>
        name in changes ? state.phrase(label) : [],
      );
      this.show(
        "loosen",
        state.phrase("Ignore $1 to find $2", ignored.join(", "), this.matches(count)),
        changes,
      );
    };
    this.chore.ask<"loosen">({
      name: "loosen",
      args: () => undefined,
      done: (found) => found && offer(found),
    });
  }

  private checkUnicodeWords(search: Search): void {
    const { view } = this;
    this.chore.ask<"countWithUnicodeWords">({
      name: "countWithUnicodeWords",
      ignoresTimeout: true,
      // On the main thread nothing could stop a runaway.
      args: () => ({ mayBacktrack: !clientOf(view)?.onMainThread }),
      done: (count) => {
        if (count === null) return this.dom.replaceChildren();
        const label = view.state.phrase("Use Unicode words to find $", this.matches(count));
        this.show("useUnicodeWords", label, { unicodeWords: true });
      },
      failed: () => {
        this.failedFor = search;
        this.dom.replaceChildren();
      },
    });
  }

  private matches(count: number): string {
    return countPhrase(this.view.state, count, "1 match", "$ matches");
  }

  private show(name: string, label: string, changes: Partial<Record<Setting, Value>>): void {
    const { view, dom } = this;
    const run = () => {
      this.field.focus();
      changeAndSeek(view, () =>
        Object.entries(changes).map(([setting, value]) =>
          effectFor(view.state, setting as Setting, value),
        ),
      );
    };
    // A button that is there may have the focus.
    if (dom.firstChild) setText(dom.children[0], label);
    else dom.append(button({ name, label, run }));
  }
}
