import { html } from "../dom.js";

export interface ChoiceSpec {
  name: string;
  label: string;
  /** Each has a text, and a sign that stands for it in a narrow toolbar. */
  options: [text: string, sign: Node | string][];
  chosen: number;
}

/** A select that can shrink to a sign. It then lies unseen over the sign, and works as before. */
export class Choice {
  readonly dom: HTMLElement;
  readonly select: HTMLSelectElement;
  private readonly sign = html("span", { "aria-hidden": "true" });
  private readonly signs: (Node | string)[];

  constructor({ name, label, options, chosen }: ChoiceSpec) {
    this.signs = options.map(([, sign]) => sign);
    this.select = html(
      "select",
      { name, form: "", "aria-label": label, title: label },
      ...options.map(([text]) => html("option", {}, text)),
    );
    this.select.addEventListener("change", () => this.choose(this.index));
    this.dom = html(
      "span",
      { class: "cm-search-choice", "data-name": name },
      this.select,
      this.sign,
    );
    this.choose(chosen);
  }

  get index(): number {
    return this.select.selectedIndex;
  }

  choose(index: number): void {
    this.select.selectedIndex = index;
    this.sign.replaceChildren(this.signs[index]);
  }
}
