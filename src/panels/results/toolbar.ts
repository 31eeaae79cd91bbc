import { messageOf, type LineFilter } from "../../../worker/protocol/index.js";
import { toggleResults } from "../../commands/open.js";
import { groupOf } from "../../groups/group.js";
import { button, download, html, icon, icons, setBlocked, setText } from "../dom.js";
import { copy, CopyRefused, exportText } from "./export.js";
import type { Home, Listed } from "./listed.js";

const CONTEXTS = [0, 1, 2, 3, 5];
/** How long the outcome of copying stays, though a log that grows changes the list meanwhile. */
const SAID_MS = 3000;

/** By editor or group, for when the list is opened again. */
const filters = new WeakMap<object, LineFilter>();

/** What is listed, how many lines that is, and taking them elsewhere. */
export class Toolbar {
  readonly dom: HTMLElement;
  filter: LineFilter;
  private readonly summary = html("span", { class: "cm-search-summary" });
  private readonly job = html("span", { role: "status" });
  private readonly exporter: HTMLSelectElement;
  private readonly exporters: HTMLButtonElement[];
  private isWorking = false;
  private saidUntil = 0;
  private hasLines = false;

  constructor(
    private readonly home: Home,
    private readonly listed: () => Listed[],
    onFilter: () => void,
  ) {
    const { view } = home;
    const { state } = view;
    const select = (name: string, label: string, options: string[], chosen: number) => {
      const made = html(
        "select",
        { name, form: "", "aria-label": state.phrase(label) },
        ...options.map((text) => html("option", {}, text)),
      );
      made.selectedIndex = chosen;
      return made;
    };
    const owner = groupOf(state) ?? view;
    this.filter = filters.get(owner) ?? { invert: false, context: 0, omitsEmptyEnd: true };
    const which = select(
      "lines",
      "Lines to list",
      [state.phrase("With a match"), state.phrase("Without a match")],
      Number(this.filter.invert),
    );
    const amounts = CONTEXTS.map((lines) =>
      lines ? state.phrase("Context ±$", lines) : state.phrase("No context"),
    );
    const context = select(
      "context",
      "Lines of context",
      amounts,
      CONTEXTS.indexOf(this.filter.context),
    );
    which.onchange = context.onchange = () => {
      this.filter = {
        ...this.filter,
        invert: which.selectedIndex === 1,
        context: CONTEXTS[context.selectedIndex],
      };
      filters.set(owner, this.filter);
      this.limitExports();
      onFilter();
    };
    this.exporter = select(
      "exported",
      "What to copy or download",
      [state.phrase("Lines"), state.phrase("Matched text")],
      0,
    );
    this.limitExports();
    this.exporters = [
      button({
        name: "copy",
        label: state.phrase("Copy"),
        run: () => this.copyAll(),
      }),
      button({
        name: "download",
        label: state.phrase("Download"),
        run: () =>
          void this.export(
            () => this.everything(),
            async (contents) => download("search-results.txt", [await contents], "text/plain"),
            "",
          ),
      }),
    ];
    const close = button({
      name: "closeResults",
      label: state.phrase("Close the list"),
      face: icon(icons.close),
      run: () => toggleResults(home.view),
    });
    const group = (...parts: HTMLElement[]) => html("div", {}, ...parts);
    this.dom = html(
      "div",
      { class: "cm-search-toolbar" },
      group(group(this.summary, which, context), group(this.job, this.exporter, ...this.exporters)),
      close,
    );
  }

  show(summary: string, hasLines: boolean): void {
    setText(this.summary, summary);
    if (!this.isWorking && performance.now() > this.saidUntil) setText(this.job, "");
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
      this.listed(),
      this.exporter.selectedIndex === 0 ? this.filter : "matches",
      progress,
    );
  }

  /** What is exported must be what is listed. */
  private limitExports(): void {
    const { exporter, filter, home } = this;
    const reason = home.view.state.phrase("These lines have no matched text");
    if (filter.invert) exporter.selectedIndex = 0;
    exporter.options[1].disabled = filter.invert;
    setBlocked(exporter, filter.invert ? reason : "");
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
    this.saidUntil = performance.now() + SAID_MS;
  }
}
