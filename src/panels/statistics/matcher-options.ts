import { matchers } from "../../../worker/matchers/describe.js";
import { html } from "../dom.js";
import type { Translator } from "./section.js";

export function matcherOptions(phrase: Translator): HTMLOptionElement[] {
  return matchers.map(({ id, name }) => html("option", { value: id }, phrase(name)));
}
