import { matcherById, matchers } from "../../../worker/matchers/describe.js";
import type { AlgorithmId } from "../../../worker/protocol/index.js";
import { html, setPressed, setText } from "../dom.js";
import type { Translator } from "./section.js";

/** The two matchers that the panel is about: one skips text, and the other reads all of it. */
export const PAIR = ["horspool", "shift-and"] as const;

interface SwitchSpec<Neither extends string> {
  name: string;
  /** For the whole, and for its menu. */
  title: string;
  label: string;
  /** The choice that is no matcher. */
  neither: [value: Neither, label: string];
  choose: (value: Neither | AlgorithmId) => void;
}

/** A button each for the pair and for neither, and a menu of them all. */
export class MatcherSwitch<Neither extends string> {
  readonly dom: HTMLElement;
  private readonly buttons: HTMLButtonElement[];
  private readonly menu: HTMLSelectElement;
  /** Lies under the menu, which would otherwise repeat the pressed button's name. */
  private readonly face = html("span", { "aria-hidden": "true" });

  constructor(
    { name, title, label, neither, choose }: SwitchSpec<Neither>,
    private readonly phrase: Translator,
  ) {
    const first = [neither[0], phrase(neither[1])] as const;
    this.buttons = [first, ...PAIR.map((id) => [id, phrase(matcherById(id).name)] as const)].map(
      ([value, text]) => {
        const made = html("button", { type: "button", value }, text);
        made.onclick = () => choose(value);
        return made;
      },
    );
    this.menu = html(
      "select",
      { name, form: "", "aria-label": phrase(label) },
      html("option", { value: first[0] }, first[1]),
      ...matchers.map(({ id, name }) => html("option", { value: id }, phrase(name))),
    );
    this.menu.onchange = () => choose(this.menu.value as AlgorithmId);
    const more = html("span", { class: "cm-search-more" }, this.menu, this.face);
    const attributes = {
      class: "cm-search-switch",
      role: "group",
      "aria-label": phrase(title),
      "data-switch": name,
    };
    this.dom = html("div", attributes, ...this.buttons, more);
  }

  show(value: Neither | AlgorithmId): void {
    const { buttons, menu, face } = this;
    for (const button of buttons) setPressed(button, button.value === value);
    const isOther = buttons.every((button) => button.value !== value);
    if (menu.value !== value) menu.value = value;
    setText(face, isOther ? menu.selectedOptions[0].text : this.phrase("Other"));
    face.classList.toggle("cm-search-chosen", isOther);
  }
}
