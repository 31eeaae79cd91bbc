import { getSearchQuery, openSearchPanel, SearchQuery, setSearchQuery } from "@codemirror/search";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { findNext, getSearchOptions, setSearchOptions } from "codemirror-worker-search";
import { wrap } from "comlink";
import { element, formatNumber } from "../page.js";
import type { Report, screen } from "./screen.js";
import html from "crelt";

const TYPING_PAUSE_MS = 200;
const LETTERS_SHOWN = 16;

/** Screens the editor's text, and shows the ranking beside it. */
class GenePanel {
  private readonly aside = element("genes", HTMLElement);
  private readonly results = element("ranking", HTMLElement);
  private worker: Worker | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isEdited = false;

  constructor(private readonly view: EditorView) {
    this.aside.hidden = false;
    this.restart(0);
  }

  update({ docChanged }: ViewUpdate): void {
    if (!docChanged) return;
    this.isEdited = true;
    this.restart(TYPING_PAUSE_MS);
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.worker?.terminate();
    this.aside.hidden = true;
  }

  private restart(delay: number): void {
    // A screening cannot be interrupted, so each gets a worker of its own.
    this.worker?.terminate();
    clearTimeout(this.timer);
    this.results.replaceChildren(html("p", {}, "Screening…"));
    this.timer = setTimeout(() => {
      const fail = (message: string) =>
        this.results.replaceChildren(html("p", { class: "problem", role: "alert" }, message));
      this.worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
      this.worker.onerror = () => fail("The screening could not be run.");
      wrap<typeof screen>(this.worker)(this.view.state.doc.toString()).then(
        (report) => this.show(report),
        (error: Error) => fail(error.message),
      );
    }, delay);
  }

  private show(report: Report): void {
    const items = report.diseases.map(({ code, score, genes }) => {
      const buttons = genes.map(({ letters, covered, present }) => {
        const name =
          letters.length > LETTERS_SHOWN ? `${letters.slice(0, LETTERS_SHOWN)}…` : letters;
        const share = `${present ? "✓ " : ""}${formatNumber(covered)} of ${formatNumber(letters.length)}`;
        const button = html(
          "button",
          { type: "button", value: letters, "aria-pressed": "false" },
          html("code", {}, name),
          " ",
          html("span", {}, share),
        );
        button.onclick = () => {
          for (const other of this.results.querySelectorAll("button"))
            other.ariaPressed = String(other === button);
          this.showPieces(letters, report);
        };
        return button;
      });
      return html("li", {}, html("h3", {}, `${code}->${score}%`), ...buttons);
    });
    this.results.replaceChildren(html("ol", {}, ...items));
    const { view } = this;
    const { search } = getSearchQuery(view.state);
    const buttons = [...this.results.querySelectorAll("button")];
    const chosen = buttons.find(({ value }) => value === search);
    // It opens on the gene that a link names, or else the first, unless the person is already at work.
    if (!this.isEdited && !view.hasFocus) return (search ? chosen : buttons.at(0))?.click();
    // The bar goes on with the same gene, by the rules that the text now has.
    if (chosen) chosen.ariaPressed = "true";
    if (getSearchOptions(view.state).minFragment > 0) this.setOptions(report);
  }

  private showPieces(search: string, report: Report): void {
    const { view } = this;
    view.dispatch({ selection: { anchor: view.state.doc.line(report.dnaLines.first).from } });
    this.setOptions(report);
    view.dispatch({ effects: setSearchQuery.of(new SearchQuery({ search })) });
    openSearchPanel(view);
    findNext(view);
  }

  private setOptions({ minLength, dnaLines }: Report): void {
    const { view } = this;
    const { from } = view.state.doc.line(dnaLines.first);
    const { to } = view.state.doc.line(dnaLines.last);
    const options = {
      minFragment: minLength,
      spacing: "none" as const,
      within: [{ from, to }],
      anyTerm: false,
      maxErrors: 0,
      overlap: false,
    };
    view.dispatch({ effects: setSearchOptions.of(options) });
  }
}

export const geneScreening = ViewPlugin.fromClass(GenePanel);
