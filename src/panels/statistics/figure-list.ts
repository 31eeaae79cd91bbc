import { html } from "../dom.js";

export function figureList(figures: [label: string, value: string, name?: string][]): HTMLElement {
  const items = figures.map(([label, value, name]) =>
    html("div", {}, html("dt", {}, label), html("dd", { "data-figure": name }, value)),
  );
  return html("dl", { class: "cm-search-figures" }, ...items);
}
