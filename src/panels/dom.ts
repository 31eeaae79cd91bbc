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
export function setAttribute(element: Element, name: string, value: boolean | number): void {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

export function setPressed(button: Element, pressed: boolean): void {
  setAttribute(button, "aria-pressed", pressed);
}

/** A blocked control looks disabled and says why, but can still be reached and clicked. An empty reason unblocks it. */
export function setBlocked(control: HTMLElement, reason: string): void {
  if (reason === (control.getAttribute("aria-description") ?? "")) return;
  const title = (control.dataset.title ??= control.title);
  control.title = [title, reason].filter(Boolean).join(". ");
  control.setAttribute("aria-description", reason);
  setAttribute(control, "aria-disabled", reason !== "");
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

export const icons = {
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  close: "M4 4l8 8M12 4l-8 8",
  history: "M8 2.5a5.5 5.5 0 100 11 5.5 5.5 0 000-11M8 5v3l2 1.5",
  undo: "M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 010 7H6",
  chevron: "M6 4l4 4-4 4",
  selection: "M3 3H1.5v10H3M13 3h1.5v10H13M5 5.5h6M5 8h6M5 10.5h4",
  options: "M2 5h6M11 5h3M2 11h3M8 11h6M9.5 3v4M6.5 9v4",
  list: "M2 4h1M5.5 4H14M2 8h1M5.5 8H14M2 12h1M5.5 12H14",
  statistics: "M3.5 13V8M8 13V3M12.5 13V6",
};

export function download(name: string, contents: BlobPart[], type: string): void {
  const href = URL.createObjectURL(new Blob(contents, { type }));
  html("a", { href, download: name }).click();
  // The browser may still be reading it when `click` returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
