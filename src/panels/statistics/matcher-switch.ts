import { matcherById, matchers } from "../../../worker/matchers/describe.js";
import type { SearchOptions } from "../../../worker/protocol/index.js";
import { html, setPressed, setText } from "../dom.js";
import type { Translator } from "./section.js";

export function matcherOptions(phrase: Translator): HTMLOptionElement[] {
  return matchers.map(({ id, name }) => html("option", { value: id }, phrase(name)));
}

/** The two matchers that the panel is about: one skips text, and the other reads all of it. */
export const PAIR = ["horspool", "shift-and"] as const;

type Choice = SearchOptions["algorithm"];

/** Chooses the live algorithm: a button each for the pair and for `auto`, and a menu of them all. */
export class MatcherSwitch {
  readonly dom: HTMLElement;
  private readonly buttons: HTMLButtonElement[];
  private readonly menu: HTMLSelectElement;
  /** Lies under the menu, which would otherwise repeat the pressed button's name. */
  private readonly face = html("span", { "aria-hidden": "true" });

  constructor(
    private readonly phrase: Translator,
    choose: (algorithm: Choice) => void,
  ) {
    const first = ["auto", phrase("Automatic")] as const;
    this.buttons = [first, ...PAIR.map((id) => [id, phrase(matcherById(id).name)] as const)].map(
      ([value, text]) => {
        const made = html("button", { type: "button", value }, text);
        made.onclick = () => choose(value);
        return made;
      },
    );
    this.menu = html(
      "select",
      { name: "algorithm", form: "", "aria-label": phrase("Live algorithm") },
      html("option", { value: first[0] }, first[1]),
      ...matcherOptions(phrase),
    );
    this.menu.onchange = () => choose(this.menu.value as Choice);
    const more = html("span", { class: "cm-search-more" }, this.menu, this.face);
    const attributes = {
      class: "cm-search-switch",
      role: "group",
      "aria-label": phrase("Search with"),
    };
    this.dom = html("div", attributes, ...this.buttons, more);
  }

  show(value: Choice): void {
    const { buttons, menu, face } = this;
    for (const button of buttons) setPressed(button, button.value === value);
    const isOther = buttons.every((button) => button.value !== value);
    if (menu.value !== value) menu.value = value;
    setText(face, isOther ? menu.selectedOptions[0].text : this.phrase("Other"));
    face.classList.toggle("cm-search-chosen", isOther);
  }
}
