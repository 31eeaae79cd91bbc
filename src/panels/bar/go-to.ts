import type { EditorView } from "@codemirror/view";
import { goToMatch } from "../../commands/navigate.js";
import { groupOf } from "../../groups/group.js";
import { formatNumber } from "../../state/format.js";
import { getSearchResults } from "../../state/results.js";
import { html } from "../dom.js";
import { altKeys, letterOf } from "./keys.js";
import { sayNoResults } from "./status.js";

/** A number may be typed as the counter shows it, in the page's digits and with its separators. */
function asciiDigits(text: string): string {
  const digits = Array.from({ length: 10 }, (_, digit) => formatNumber(digit));
  const separator = /\P{Nd}/u.exec(formatNumber(1e6))?.[0] ?? "";
  return text
    .replace(/\p{Nd}/gu, (digit) =>
      digits.includes(digit) ? String(digits.indexOf(digit)) : digit,
    )
    .replaceAll(separator, "")
    .replace(/\s/g, "");
}

/** On a click the counter makes way for a field, which takes the number of a match. */
export class GoToNumber {
  private readonly input: HTMLInputElement;

  constructor(
    private readonly view: EditorView,
    private readonly counter: HTMLElement,
    bar: HTMLElement,
    findField: HTMLElement,
  ) {
    const label = view.state.phrase("Go to a match by its number");
    const input = (this.input = html("input", {
      name: "matchNumber",
      inputmode: "numeric",
      autocomplete: "off",
      form: "",
      hidden: true,
      "aria-label": label,
    }));
    Object.assign(input.style, {
      boxSizing: "border-box",
      height: "var(--cm-search-control)",
      margin: 0,
      font: "inherit",
    });
    counter.after(input);
    counter.title = `${label} (${altKeys("N")})`;
    counter.style.cursor = "pointer";
    counter.onclick = () => this.open();
    bar.addEventListener("keydown", (event) => {
      if (!event.altKey || letterOf(event) !== "N") return;
      event.preventDefault();
      this.open();
    });
    input.onblur = () => this.show(false);
    input.oninput = () => input.setCustomValidity("");
    input.onkeydown = (event) => {
      if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.key === "Escape" || this.go()) findField.focus();
    };
  }

  open(): void {
    const { status, count, current } = this.results();
    if (status !== "searching" && count === 0) return sayNoResults(this.view);
    if (status !== "done" || !this.input.hidden) return;
    this.input.style.width = `${this.counter.offsetWidth}px`;
    this.input.value = String(current ?? "");
    this.input.placeholder = `${formatNumber(1)}–${formatNumber(count)}`;
    this.show(true);
    this.input.focus();
    this.input.select();
  }

  private results() {
    const { state } = this.view;
    return groupOf(state)?.results ?? getSearchResults(state);
  }

  private show(shown: boolean): void {
    this.input.hidden = !shown;
    this.counter.hidden = shown;
    this.input.setCustomValidity("");
  }

  /** A number past the last match means the last. */
  private go(): boolean {
    const { view, input } = this;
    const digits = asciiDigits(input.value);
    if (!/^0*[1-9]\d*$/.test(digits)) {
      input.setCustomValidity(view.state.phrase("Type a number from 1."));
      return input.reportValidity();
    }
    const number = Math.max(Math.min(Number(digits), this.results().count), 1);
    const group = groupOf(view.state);
    if (group) group.commands.goTo(view, number - 1);
    else goToMatch(view, number);
    return true;
  }
}
