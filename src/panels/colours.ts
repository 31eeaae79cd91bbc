// Many hosts go dark by CSS alone, and never tell CodeMirror. So the colours are measured.
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { html } from "./dom.js";

/** Red, green, blue and alpha, each from 0 to 1. */
type Colour = number[];

/** WCAG's 4.5, with room for the tints that lie between a text and its panel. */
const MIN_CONTRAST = 5.2;
/** Black and white text are equally readable on this luminance. */
const MIDDLE = 0.18;
const PROBE_EVENTS = ["start", "end", "cancel"]
  .flatMap((stage) => [`animation${stage}`, `transition${stage}`])
  .concat("transitionrun");

function luminance(colour: Colour): number {
  const [red, green, blue] = colour.map((c) =>
    c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function over([red, green, blue, alpha]: Colour, below: Colour): Colour {
  return [red, green, blue].map((c, index) => alpha * c + (1 - alpha) * below[index]).concat(1);
}

function isReadable(text: Colour, background: Colour): boolean {
  const [a, b] = [over(text, background), background].map((colour) => luminance(colour) + 0.05);
  return Math.max(a / b, b / a) >= MIN_CONTRAST;
}

/** Gives a panel the light or dark palette that suits its editor. The host's colours are kept if their contrast is enough. */
export class PanelColours {
  /**
   * It inherits the editor's colours, and so has a transition whenever they change. A hidden element
   * has no transitions, so it also has an animation, which runs each time that it is shown.
   */
  private readonly probe = html("span");
  private readonly sample = html("span");

  constructor(
    private readonly view: EditorView,
    private readonly panel: HTMLElement,
  ) {
    this.probe.style.cssText = `position: absolute; background-color: inherit;
      transition: color 1ms, background-color 1ms !important; animation: cm-search-shown 1ms !important`;
    this.sample.style.display = "none";
    this.probe.append(this.sample);
    this.probe.ontransitionend = this.probe.onanimationend = this.measure;
    // A host would take them for those of its own dialog or page.
    for (const type of PROBE_EVENTS)
      this.probe.addEventListener(type, (event) => event.stopPropagation());
    // For a theme that colours nothing that the probe inherits.
    panel.addEventListener("focusin", this.measure);
    queueMicrotask(this.measure);
  }

  update({ transactions }: ViewUpdate): void {
    if (transactions.some((tr) => tr.reconfigured)) queueMicrotask(this.measure);
  }

  destroy(): void {
    this.probe.remove();
  }

  private readonly measure = (): void => {
    const { view, panel, probe } = this;
    // The editor, or the host's element for panels.
    const root = panel.closest<HTMLElement>(`.${view.themeClasses.split(" ")[0]}`);
    if (!root) return;
    if (probe.parentNode !== root) root.append(probe);
    if (!panel.isConnected) return;
    delete root.dataset.searchScheme;
    delete panel.dataset.ownColours;
    const behindText = this.backgroundOf(root === view.dom ? view.contentDOM : root);
    const isDark = (colour: Colour) => luminance(colour) < MIDDLE;
    const variable = (name: string) => this.parse(`var(--cm-search-${name})`);
    const hasDarkTheme = view.state.facet(EditorView.darkTheme);
    if (!hasDarkTheme && isDark(behindText)) root.dataset.searchScheme = "dark";
    // The host may have set a surface of its own.
    const surface = over(variable("surface"), behindText);
    // Setting it has the browser work out the whole editor's styles again.
    if (isDark(surface) === hasDarkTheme) delete root.dataset.searchScheme;
    else root.dataset.searchScheme = hasDarkTheme ? "light" : "dark";
    const texts = [this.parse(getComputedStyle(panel).color), variable("muted")];
    const backgrounds = [this.backgroundOf(panel), surface];
    if (!texts.every((text) => backgrounds.every((background) => isReadable(text, background))))
      panel.dataset.ownColours = "";
  };

  /** Mixing turns any notation into `color(srgb r g b / a)`. */
  private parse(css: string): Colour {
    const { sample } = this;
    sample.style.color = `color-mix(in srgb, ${css}, ${css})`;
    const [red = 0, green = 0, blue = 0, alpha = 1] =
      getComputedStyle(sample)
        .color.match(/-?[\d.]+(?:e-?\d+)?/g)
        ?.map(Number) ?? [];
    return [red, green, blue, alpha];
  }

  /** Where no element has a background, the page's is the opposite of its text. */
  private backgroundOf(element: Element): Colour {
    const { backgroundColor, color } = getComputedStyle(element);
    const own = this.parse(backgroundColor);
    if (own[3] === 1) return own;
    const parent = element.parentElement ?? (element.parentNode as ShadowRoot).host;
    if (parent) return over(own, this.backgroundOf(parent));
    return over(own, luminance(this.parse(color)) > MIDDLE ? [0, 0, 0] : [1, 1, 1]);
  }
}
