import type { StateEffect } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import type { Chore } from "../../../client/chore.js";
import { groupOf } from "../../../groups/link.js";
import { setSearchOptions } from "../../../state/options.js";
import { html } from "../../dom.js";
import type { Field } from "../field.js";
import type { Popover } from "../popover.js";
import { selectAllAndFocus } from "../select-all.js";
import { effectFor, type Change } from "../settings.js";
import { GoToNumber } from "./go-to.js";
import { GroupFollower, type GroupedBar } from "./group-follower.js";
import { Legend } from "./legend.js";
import { LooseningOffer } from "./loosening.js";
import { Menu } from "./menu.js";
import { ReplacementPreview } from "./preview.js";
import { Suggestions } from "./suggestions.js";
import { UndoRoute } from "./undo.js";
import { UnicodeWordsOffer } from "./unicode-words.js";

/** What the extras need of the bar. */
export interface ExtensibleBar extends GroupedBar {
  find: Field;
  replace: Field;
  /** The rows of fields and buttons. */
  grid: HTMLElement;
  /** Lines of text go after it. */
  message: HTMLElement;
  menu: Popover;
  counter: { dom: HTMLElement };
  change: Change;
  searchFor(text: string): void;
  changeAndSeek(effects: () => StateEffect<unknown>[]): void;
}

/** The parts of the bar that are not needed in its first moment, and so need not load with the page. */
export class Extras {
  readonly suggestions: Suggestions;
  private readonly parts: { chore?: Chore; update?(update: ViewUpdate): void; destroy?(): void }[];

  constructor(view: EditorView, bar: ExtensibleBar) {
    const suggestions = (this.suggestions = new Suggestions(view, bar.find, (text) =>
      bar.searchFor(text),
    ));
    const legend = new Legend(view);
    const preview = new ReplacementPreview(view, bar.replace.input);
    const loosening = new LooseningOffer(view, ({ caseSensitive, ...options }) => {
      bar.find.input.focus();
      const query = () =>
        caseSensitive === undefined ? [] : [effectFor(view.state, "caseSensitive", caseSensitive)];
      bar.changeAndSeek(() => [setSearchOptions.of(options), ...query()]);
    });
    const unicodeWords = new UnicodeWordsOffer(view, () => {
      bar.find.input.focus();
      bar.change("unicodeWords", true);
    });
    const goTo = new GoToNumber(view, bar.counter.dom, bar.dom, bar.find.input);
    const menu = new Menu(
      view,
      bar.menu,
      (name, value) => bar.change(name, value),
      () => goTo.open(),
      () => void selectAllAndFocus(view, bar.dom),
    );
    this.parts = [
      menu,
      suggestions,
      legend,
      preview,
      loosening,
      unicodeWords,
      new UndoRoute(view, bar.dom),
    ];
    bar.find.input.after(suggestions.list);
    bar.grid.append(preview.dom);
    const offers = html(
      "div",
      { class: "cm-search-offers", "aria-live": "polite" },
      suggestions.correction,
      loosening.dom,
      unicodeWords.dom,
    );
    bar.message.after(offers, legend.dom);
    groupOf(view.state)?.use((group) => {
      if (bar.dom.isConnected) this.parts.push(new GroupFollower(view, bar, group));
    });
  }

  update(update: ViewUpdate): void {
    for (const part of this.parts) part.update?.(update);
  }

  destroy(): void {
    for (const part of this.parts) {
      part.chore?.cancel();
      part.destroy?.();
    }
  }
}
