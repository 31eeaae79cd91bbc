import { Decoration, type EditorView, type ViewUpdate } from "@codemirror/view";
import { Scope, type AlgorithmId, type ReadRun } from "../../../../worker/protocol/index.js";
import { getSearchOptions } from "../../../state/options.js";
import { measureScreen } from "../../../view/on-screen.js";
import { html } from "../../dom.js";
import { unwatchScrolling, watchScrolling } from "../../scrolling.js";
import { MatcherSwitch, PAIR } from "../matcher-switch.js";
import { Section } from "../section.js";

/** How far past the screen the shading reaches. Nearly every character can be a mark of its own. */
const MARGIN_PX = 120;
const SCROLL_DELAY_MS = 60;
/** More reads than this look the same. */
const DARKEST = 3;

type Choice = AlgorithmId | "off";

/** For when the panel is opened again. */
const choices = new WeakMap<EditorView, Choice>();

const shadeOf = (reads: number) => `cm-search-shade cm-search-shade-${Math.min(reads, DARKEST)}`;

function marksOf(runs: ReadRun[]) {
  const mark = (reads: number) =>
    Decoration.mark({ class: shadeOf(reads), attributes: { "data-reads": String(reads) } });
  return Decoration.set(runs.map(({ from, to, reads }) => mark(reads).range(from, to)));
}

/** Shades the characters on the screen by how often one matcher reads them. */
export class Shading extends Section {
  readonly dom: HTMLElement;
  private readonly choice: MatcherSwitch<"off">;
  private algorithm: Choice;
  /** The text that was last asked about. Null while stopped. */
  private covered: Scope | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly onScroll = () =>
    void (this.timer ??= setTimeout(() => this.follow(), SCROLL_DELAY_MS));

  constructor(view: EditorView) {
    super(view);
    const title = "Shade the text read by";
    const neither: ["off", string] = ["off", "Off"];
    const choose = (algorithm: Choice) => this.choose(algorithm);
    this.choice = new MatcherSwitch(
      { name: "shaded", title, label: "Matcher to shade", neither, choose },
      this.phrase,
    );
    const live = getSearchOptions(view.state).algorithm;
    const remembered = choices.get(view) ?? PAIR[0];
    this.choice.show(
      (this.algorithm = live === "auto" || remembered === "off" ? remembered : live),
    );
    const key = ["1×", "2×", "3×+"].map((text, index) =>
      html("span", { class: shadeOf(index + 1) }, text),
    );
    const heading = html(
      "div",
      { class: "cm-search-key" },
      html("strong", {}, this.phrase(title)),
      ...key,
    );
    this.dom = html("div", {}, heading, this.choice.dom);
  }

  start(): void {
    const { view, algorithm } = this;
    this.covered = new Scope([]);
    if (algorithm === "off") return;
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
    clearTimeout(this.timer);
    this.timer = undefined;
    this.covered = null;
    unwatchScrolling(this.view, this.onScroll);
  }

  override update({ startState, state, geometryChanged }: ViewUpdate): boolean {
    const { algorithm } = getSearchOptions(state);
    const isSwitched = algorithm !== getSearchOptions(startState).algorithm;
    // A new live matcher is a new search, so the panel starts this again.
    if (isSwitched && algorithm !== "auto" && this.algorithm !== "off")
      this.choice.show((this.algorithm = algorithm));
    if (geometryChanged && this.covered) this.onScroll();
    return false;
  }

  /** Is called when the person opens this matcher's row. */
  suggest(algorithm: AlgorithmId): void {
    if (this.algorithm !== "off") this.choose(algorithm);
  }

  private choose(algorithm: Choice): void {
    choices.set(this.view, algorithm);
    this.choice.show((this.algorithm = algorithm));
    if (!this.covered) return;
    if (algorithm === "off") this.stop();
    this.start();
  }

  private follow(): void {
    this.timer = undefined;
    if (this.covered?.containsAll(measureScreen(this.view, 0)) === false) this.start();
  }
}
