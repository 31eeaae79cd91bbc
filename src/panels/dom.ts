type Attributes = Record<string, string | number | boolean | undefined>;
type Child = Node | string | null | false;

function fill<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      made.setAttribute(name, value === true ? "" : String(value));
  }
  for (const child of children) if (child) made.append(child);
  return made;
}

/** Makes an element. A string among its children is always text. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Leaves equal text alone, which a screen reader would otherwise read out again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Setting an equal value would still have the browser work out the styles again. */
export function setAttribute(element: Element, name: string, value: boolean): void {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

export function setPressed(button: Element, pressed: boolean): void {
  setAttribute(button, "aria-pressed", pressed);
}

/** `path` is drawn as a line on a 16 × 16 grid. */
export function icon(path: string): SVGElement {
  return svg(
    "svg",
    { viewBox: "0 0 16 16", class: "cm-search-icon", "aria-hidden": "true" },
    svg("path", { d: path }),
  );
}

export interface ButtonSpec {
  name: string;
  /** Its accessible name, and with `keys` its tooltip. */
  label: string;
  keys?: string;
  /** What it shows, if not the label. */
  face?: Node;
  run?(click: MouseEvent): void;
}

export function button({ name, label, keys, face, run }: ButtonSpec): HTMLButtonElement {
  const title = label[0].toUpperCase() + label.slice(1) + (keys ? ` (${keys})` : "");
  const attributes = face
    ? { "aria-label": label, title }
    : { class: "cm-search-action", title: keys && title };
  const made = html("button", { type: "button", name, ...attributes }, face ?? label);
  if (run) made.onclick = run;
  return made;
}
