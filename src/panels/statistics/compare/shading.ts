import { Decoration, type EditorView, type ViewUpdate } from "@codemirror/view";
import { matcherById } from "../../../../worker/matchers/describe.js";
import { Scope, type AlgorithmId, type ReadRun } from "../../../../worker/protocol/index.js";
import { unwatchScrolling, watchScrolling } from "../../../commands/sight.js";
import { measureScreen } from "../../../view/on-screen.js";
import { html, setText } from "../../dom.js";
import { matcherOptions } from "../matcher-switch.js";
import { Section } from "../section.js";

/** How far past the screen the shading reaches. Nearly every character can be a mark of its own. */
const MARGIN_PX = 120;
const SCROLL_DELAY_MS = 60;
/** A pointer on its way across the table should not make the text flicker. */
const PREVIEW_DELAY_MS = 200;
/** More reads than this look the same. */
const DARKEST = 3;

/** For when the panel is opened again. */
const choices = new WeakMap<EditorView, AlgorithmId | null>();

const shadeOf = (reads: number) => `cm-search-shade cm-search-shade-${Math.min(reads, DARKEST)}`;

function marksOf(runs: ReadRun[]) {
  const mark = (reads: number) =>
    Decoration.mark({ class: shadeOf(reads), attributes: { "data-reads": String(reads) } });
  return Decoration.set(runs.map(({ from, to, reads }) => mark(reads).range(from, to)));
}

/** Shades the characters on the screen by how often one matcher reads them, if the person asks. */
export class Shading extends Section {
  readonly dom: HTMLElement;
  private readonly caption = html("span", { class: "cm-search-note" });
  private readonly key = ["1×", "2×", "3×+"].map((text, index) =>
    html("span", { class: shadeOf(index + 1) }, text),
  );
  /** The matcher whose row the pointer is over. */
  private pointedAt: AlgorithmId | null = null;
  /** The same, once the pointer has rested there. It shows in place of the chosen one. */
  private previewed: AlgorithmId | null = null;
  /** The text that was last asked about. Null while stopped. */
  private covered: Scope | null = null;
  private scrollTimer: ReturnType<typeof setTimeout> | undefined;
  private previewTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly onScroll = () =>
    void (this.scrollTimer ??= setTimeout(() => this.follow(), SCROLL_DELAY_MS));

  constructor(view: EditorView) {
    super(view);
    const menu = html(
      "select",
      { name: "shaded", form: "", "aria-label": this.phrase("Matcher to shade") },
      html("option", { value: "" }, this.phrase("Off")),
      ...matcherOptions(this.phrase),
    );
    menu.value = choices.get(view) ?? "";
    menu.onchange = () => {
      choices.set(view, (menu.value || null) as AlgorithmId | null);
      this.restart();
    };
    const label = html("label", {}, html("span", {}, this.phrase("Shade reads")), menu);
    const legend = html("div", { class: "cm-search-key" }, this.caption, ...this.key);
    this.dom = html("div", { class: "cm-search-setting" }, label, legend);
    this.paint();
  }

  private get algorithm(): AlgorithmId | null {
    return this.previewed ?? choices.get(this.view) ?? null;
  }

  start(): void {
    const { view, algorithm } = this;
    this.covered = new Scope([]);
    if (!algorithm) return;
    watchScrolling(view, this.onScroll);
    const { ranges } = (this.covered = new Scope(measureScreen(view, MARGIN_PX)));
    this.ask<"readsIn">({
      name: "readsIn",
      args: () => ({ algorithm, ranges }),
      done: (runs) => this.draw(marksOf(runs)),
    });
  }

  override stop(): void {
    super.stop();
    clearTimeout(this.scrollTimer);
    this.scrollTimer = undefined;
    this.covered = null;
    unwatchScrolling(this.view, this.onScroll);
  }

  override update({ geometryChanged }: ViewUpdate): boolean {
    if (geometryChanged && this.covered && this.algorithm) this.onScroll();
    return false;
  }

  /** The pointer is over this matcher's row, or has left the rows. */
  preview(algorithm: AlgorithmId | null): void {
    if (algorithm === this.pointedAt) return;
    this.pointedAt = algorithm;
    clearTimeout(this.previewTimer);
    this.previewTimer = setTimeout(() => {
      const before = this.algorithm;
      this.previewed = algorithm;
      if (this.algorithm !== before) this.restart();
    }, PREVIEW_DELAY_MS);
  }

  /** A row that leaves the page never hears that the pointer has left it. */
  endPreview(): void {
    clearTimeout(this.previewTimer);
    this.pointedAt = this.previewed = null;
    this.paint();
  }

  private restart(): void {
    this.paint();
    if (!this.covered) return;
    // The last matcher's marks must not pass for this one's while the worker catches up.
    this.stop();
    this.start();
  }

  private paint(): void {
    const { algorithm, phrase } = this;
    const caption = algorithm
      ? phrase("Read by $", phrase(matcherById(algorithm).name))
      : phrase("or point at a row");
    setText(this.caption, caption);
    for (const swatch of this.key) swatch.hidden = !algorithm;
  }

  private follow(): void {
    this.scrollTimer = undefined;
    if (this.covered?.containsAll(measureScreen(this.view, 0)) === false) this.start();
  }
}
