import { messageOf, type LineFilter } from "../../../worker/protocol/index.js";
import { toggleResults } from "../../commands/open.js";
import { groupOf } from "../../groups/group.js";
import { button, download, html, icon, icons, setBlocked, setPressed, setText } from "../dom.js";
import { Choice } from "./choice.js";
import { copy, CopyRefused, exportText } from "./export.js";
import type { Home, Listed } from "./listed.js";

const CONTEXTS = [0, 1, 2, 3, 5];
/** How long the outcome of an export stays. In a narrow toolbar it covers part of a row. */
const SAID_MS = 8000;

const ICONS = {
  matching: "M3 6h10M3 10h10",
  others: "M3 6h10M3 10h10M10.5 2.5l-5 11",
  lines: "M2.5 4h11M2.5 8h11M2.5 12h7",
  matches: "M1.5 8H3M13 8h1.5M5 5.5h6v5H5z",
  follow: "M4 3l4 3.5L12 3M4 7l4 3.5L12 7M3.5 13.5h9",
  copy: "M5.5 5.5h8v8h-8zM2.5 10.5v-8h8",
  download: "M8 2.5V10M5 7l3 3 3-3M2.5 10.5v3h11v-3",
};

export interface ToolbarActions {
  listed(): Listed[];
  /** The filter has changed. */
  filtered(): void;
  toggleFollowing(): void;
}

/** A button that shows its label or, in a narrow toolbar, its icon. */
function action(name: "copy" | "download", label: string, run: () => void): HTMLButtonElement {
  const face = html("span", {}, icon(ICONS[name]), html("span", {}, label));
  const made = button({ name, label, face, run });
  made.className = "cm-search-action";
  return made;
}

/** By editor or group, for when the list is opened again. */
const filters = new WeakMap<object, LineFilter>();

/** What is listed, how many lines that is, and taking them elsewhere. */
export class Toolbar {
  readonly dom: HTMLElement;
  filter: LineFilter;
  private readonly summary = html("span", { class: "cm-search-summary" });
  private readonly job = html("span", { role: "status" });
  private readonly exporter: Choice;
  private readonly follow: HTMLButtonElement;
  private readonly exporters: HTMLButtonElement[];
  private isWorking = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private hasLines = false;

  constructor(
    private readonly home: Home,
    private readonly actions: ToolbarActions,
  ) {
    const { view } = home;
    const { state } = view;
    const owner = groupOf(state) ?? view;
    this.filter = filters.get(owner) ?? { invert: false, context: 0, omitsEmptyEnd: true };
    const which = new Choice({
      name: "lines",
      label: state.phrase("Lines to list"),
      options: [
        [state.phrase("With a match"), icon(ICONS.matching)],
        [state.phrase("Without a match"), icon(ICONS.others)],
      ],
      chosen: Number(this.filter.invert),
    });
    const context = new Choice({
      name: "context",
      label: state.phrase("Lines of context"),
      options: CONTEXTS.map((lines) => [
        lines ? state.phrase("Context ±$", lines) : state.phrase("No context"),
        `±${lines}`,
      ]),
      chosen: CONTEXTS.indexOf(this.filter.context),
    });
    which.select.onchange = context.select.onchange = () => {
      this.filter = { ...this.filter, invert: which.index === 1, context: CONTEXTS[context.index] };
      filters.set(owner, this.filter);
      this.limitExports();
      actions.filtered();
    };
    this.exporter = new Choice({
      name: "exported",
      label: state.phrase("What to copy or download"),
      options: [
        [state.phrase("Lines"), icon(ICONS.lines)],
        [state.phrase("Matched text"), icon(ICONS.matches)],
      ],
      chosen: 0,
    });
    this.limitExports();
    const save = async (contents: Promise<Blob>) =>
      download("search-results.txt", [await contents], "text/plain");
    this.exporters = [
      action("copy", state.phrase("Copy"), () => this.copyAll()),
      action(
        "download",
        state.phrase("Download"),
        () => void this.export(() => this.everything(), save, ""),
      ),
    ];
    this.follow = button({
      name: "follow",
      label: state.phrase("Follow new lines"),
      face: icon(ICONS.follow),
      run: () => actions.toggleFollowing(),
    });
    this.follow.hidden = true;
    const close = button({
      name: "closeResults",
      label: state.phrase("Close the list"),
      face: icon(icons.close),
      run: () => toggleResults(home.view),
    });
    this.dom = html(
      "div",
      { class: "cm-search-toolbar" },
      this.summary,
      this.job,
      this.follow,
      ...[which, context, this.exporter].map(({ dom }) => dom),
      ...this.exporters,
      close,
    );
  }

  offerFollowing(): void {
    if (this.follow.hidden) this.follow.hidden = false;
  }

  showFollowing(isFollowing: boolean): void {
    setPressed(this.follow, isFollowing);
  }

  show(summary: string, hasLines: boolean): void {
    setText(this.summary, summary);
    this.hasLines = hasLines;
    this.enable();
  }

  copyAll(): void {
    void this.export(() => this.everything(), copy, "Copied.");
  }

  copyText(text: string): void {
    void this.export(async () => new Blob([text], { type: "text/plain" }), copy, "Copied.");
  }

  private everything(): Promise<Blob> {
    const { view } = this.home;
    const progress = (share: number) =>
      this.isWorking &&
      setText(this.job, view.state.phrase("Preparing $%", Math.floor(100 * share)));
    return exportText(
      view,
      this.actions.listed(),
      this.exporter.index === 0 ? this.filter : "matches",
      progress,
    );
  }

  /** What is exported must be what is listed. */
  private limitExports(): void {
    const { exporter, filter, home } = this;
    const reason = home.view.state.phrase("These lines have no matched text");
    if (filter.invert) exporter.choose(0);
    exporter.select.options[1].disabled = filter.invert;
    setBlocked(exporter.select, filter.invert ? reason : "");
  }

  private enable(): void {
    for (const exporter of this.exporters) exporter.disabled = !this.hasLines;
  }

  private async export(
    prepare: () => Promise<Blob>,
    deliver: (contents: Promise<Blob>) => Promise<void>,
    said: string,
  ): Promise<void> {
    const { state } = this.home.view;
    if (this.isWorking) return;
    this.isWorking = true;
    clearTimeout(this.timer);
    // A busy live region keeps its percentages to itself.
    this.job.setAttribute("aria-busy", "true");
    const contents = prepare();
    const outcome = await Promise.all([contents, deliver(contents)]).then(
      () => said && state.phrase(said),
      (error: unknown) =>
        error instanceof CopyRefused
          ? state.phrase("The browser does not let this page copy. Use Download instead.")
          : state.phrase("That failed: $.", messageOf(error)),
    );
    this.isWorking = false;
    this.job.removeAttribute("aria-busy");
    setText(this.job, outcome);
    this.timer = setTimeout(() => setText(this.job, ""), SAID_MS);
  }
}
