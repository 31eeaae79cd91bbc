import { html } from "../dom.js";

/** In this order, buttons move into the menu until the find field is as wide as the next ones' figure, in pixels. */
const MOVES: [names: string[], leastRoom: number][] = [
  [["statistics"], 85],
  [["results"], 105],
  [["within"], 105],
  [["case", "word", "re", "preserveCase"], 105],
  [["toggleReplace"], 155],
  [["prev"], 85],
];

/** Keeps a narrow bar to its two rows. */
export class Overflow {
  private readonly dom = html("div", { class: "cm-search-overflow" });
  /** For each button in the menu, what holds its place in the bar. */
  private readonly moved = new Map<HTMLElement, Comment>();
  private readonly observer =
    typeof ResizeObserver === "function" ? new ResizeObserver(() => this.fit()) : null;
  private width = 0;

  constructor(
    private readonly bar: HTMLElement,
    menu: HTMLElement,
    private readonly onChange: () => void,
  ) {
    menu.prepend(this.dom);
    this.observer?.observe(bar);
  }

  destroy(): void {
    this.observer?.disconnect();
  }

  private fit(): void {
    const { bar, moved } = this;
    if (bar.offsetWidth === this.width || bar.offsetWidth === 0) return;
    this.width = bar.offsetWidth;
    const named = (name: string) => bar.querySelector<HTMLElement>(`[name=${name}]`) ?? [];
    const [field] = [named("search")].flat();
    const focused = bar.querySelector<HTMLElement>(":focus");
    for (const [button, place] of moved) place.replaceWith(button);
    moved.clear();
    // The completions take only the room that is left over.
    const room = () =>
      field.offsetWidth + (bar.querySelector(".cm-search-suggestions")?.clientWidth ?? 0);
    for (const [names, leastRoom] of MOVES) {
      if (room() >= leastRoom) break;
      const buttons = names.flatMap(named);
      for (const button of buttons) {
        const place = bar.ownerDocument.createComment("");
        button.before(place);
        moved.set(button, place);
      }
      this.dom.prepend(...buttons);
    }
    // Moving a button takes the focus from it.
    if (focused && !focused.matches(":focus")) (moved.has(focused) ? field : focused).focus();
    this.onChange();
  }
}
