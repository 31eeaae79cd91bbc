// What the bar says of a search: the counter, and why some text is not searched.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { Chore } from "../../client/chore.js";
import { clientOf } from "../../client/client.js";
import { dispatch } from "../../client/dispatch.js";
import type { LineAndColumn } from "../../client/syntax/syntax-ranges.js";
import { groupOf } from "../../groups/group.js";
import { resultsOnly, SLOW_MS, toast, type Findings } from "../../state/findings.js";
import { countPhrase, formatNumber } from "../../state/format.js";
import { getSearchOptions } from "../../state/options.js";
import { isLost } from "../../state/within.js";
import { html, setText } from "../dom.js";

const STAGES = { reading: "Reading $%", parsing: "Parsing $%", searching: "Searching $%" };

function countText(state: EditorState, { status, count, current }: Findings): string {
  if (status !== "done") return "";
  if (count === 0) return state.phrase("No results");
  if (current !== null) return state.phrase("$1 of $2", formatNumber(current), formatNumber(count));
  return countPhrase(state, count, "1 match", "$ matches");
}

/** "3 of 18,792", or how far the search has come. */
export class Counter {
  readonly dom = html("span", { class: "cm-search-count", role: "status", dir: "auto" });
  readonly progressBar: HTMLElement;
  readonly chore: Chore;

  constructor(view: EditorView) {
    this.chore = new Chore(view);
    const label = view.state.phrase("Search progress");
    this.progressBar = html("div", {
      class: "cm-search-progress",
      role: "progressbar",
      "aria-label": label,
    });
  }

  update(state: EditorState, findings: Findings): void {
    const { status, count, progress } = findings;
    const busy = status === "searching";
    // A busy live region keeps its percentages to itself.
    this.dom.setAttribute("aria-busy", String(busy));
    this.progressBar.toggleAttribute("hidden", !(busy && progress));
    if (busy && !progress) {
      this.chore.after(SLOW_MS, () => this.show(state.phrase("Searching…"), false));
      return;
    }
    this.chore.cancel();
    if (!busy || !progress)
      return this.show(countText(state, findings), status === "done" && count === 0);
    const percent = Math.floor(100 * progress.share);
    this.progressBar.style.width = `${percent}%`;
    this.progressBar.setAttribute("aria-valuenow", String(percent));
    this.show(state.phrase(STAGES[progress.stage], formatNumber(percent)), false);
  }

  private show(text: string, missed: boolean): void {
    setText(this.dom, text);
    this.dom.classList.toggle("cm-search-missed", missed);
  }
}

/** A passing message, such as why a control has done nothing. */
export function say(view: EditorView, message: string): void {
  dispatch(view, () => resultsOnly(...toast(message)));
}

/** For a control that has nothing to act on. */
export const sayNoResults = (view: EditorView) => say(view, view.state.phrase("No results"));

function parserStopped(state: EditorState, stop: LineAndColumn & { label?: string }): string {
  const place = [stop.line, stop.column].map((number) => formatNumber(number));
  const text = "The parser stopped at line $1, column $2. What it skipped is not searched.";
  return (stop.label ? `${stop.label}: ` : "") + state.phrase(text, ...place);
}

export function caveatOf(view: EditorView, state: EditorState): string | null {
  const members = groupOf(state)?.members;
  const { within, syntax } = members?.shared.options ?? getSearchOptions(state);
  if (isLost(within))
    return state.phrase("The selection to search in was lost when the text changed.");
  const stop = syntax !== "all" && (members ?? clientOf(view))?.parserStoppedAt;
  return stop ? parserStopped(state, stop) : null;
}
