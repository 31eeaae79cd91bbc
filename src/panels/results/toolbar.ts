import type { EditorView } from "@codemirror/view";
import type { LineFilter } from "../../../worker/protocol/index.js";
import { messageOf } from "../../client/workers/faults.js";
import { groupOf } from "../../groups/link.js";
import { toggleResults } from "../../commands/open.js";
import { button, html, icon, setText } from "../dom.js";
import { download } from "../download.js";
import { icons } from "../icons.js";
import { exportText } from "./export.js";
import type { Listed } from "./listed.js";

const CONTEXTS = [0, 1, 2, 3, 5];

/** By editor or group, for when the list is opened again. */
const filters = new WeakMap<object, LineFilter>();

/** The clipboard needs user activation, which expires during a long export. So it is given a promise where it takes one. */
async function copy(contents: Promise<Blob>): Promise<void> {
  if (typeof ClipboardItem === "function")
    return navigator.clipboard.write([new ClipboardItem({ "text/plain": contents })]);
  return navigator.clipboard.writeText(await (await contents).text());
}

/** What is listed, how many lines that is, and taking them elsewhere. */
export class Toolbar {
  readonly dom: HTMLElement;
  filter: LineFilter;
  private readonly summary = html("span", { class: "cm-search-summary" });
  private readonly job = html("span", { role: "status" });
  private readonly exporter: HTMLSelectElement;
  private readonly exporters: HTMLButtonElement[];
  private isWorking = false;
  private hasLines = false;

  constructor(
    private readonly view: EditorView,
    private readonly listed: () => Listed[],
    onFilter: () => void,
  ) {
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
    this.filter = filters.get(owner) ?? { invert: false, context: 0 };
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
      filters.set(
        owner,
        (this.filter = {
          invert: which.selectedIndex === 1,
          context: CONTEXTS[context.selectedIndex],
        }),
      );
      onFilter();
    };
    this.exporter = select(
      "exported",
      "What to copy or download",
      [state.phrase("Lines"), state.phrase("Matched text")],
      0,
    );
    this.exporters = [
      button({
        name: "copy",
        label: state.phrase("Copy"),
        run: () => void this.export(copy, "Copied."),
      }),
      button({
        name: "download",
        label: state.phrase("Download"),
        run: () =>
          void this.export(
            async (contents) => download("search-results.txt", [await contents], "text/plain"),
            "",
          ),
      }),
    ];
    const close = button({
      name: "closeResults",
      label: state.phrase("Close the list"),
      face: icon(icons.close),
      run: () => toggleResults(view),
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
    if (!this.isWorking) setText(this.job, "");
    this.hasLines = hasLines;
    this.enable();
  }

  private enable(): void {
    for (const exporter of this.exporters) exporter.disabled = !this.hasLines;
  }

  private async export(
    deliver: (contents: Promise<Blob>) => Promise<void>,
    said: string,
  ): Promise<void> {
    const { state } = this.view;
    if (this.isWorking) return;
    this.isWorking = true;
    // A busy live region keeps its percentages to itself.
    this.job.setAttribute("aria-busy", "true");
    const progress = (share: number) =>
      this.isWorking && setText(this.job, state.phrase("Preparing $%", Math.floor(100 * share)));
    const contents = exportText(
      this.view,
      this.listed(),
      this.exporter.selectedIndex === 0 ? this.filter : "matches",
      progress,
    );
    const outcome = await Promise.all([contents, deliver(contents)]).then(
      () => said && state.phrase(said),
      (error: unknown) => state.phrase("That failed: $.", messageOf(error)),
    );
    this.isWorking = false;
    this.job.removeAttribute("aria-busy");
    setText(this.job, outcome);
  }
}
