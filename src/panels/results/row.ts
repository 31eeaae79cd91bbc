import type { EditorState } from "@codemirror/state";
import type { Match } from "../../../worker/protocol/index.js";
import { countPhrase, formatNumber } from "../../state/format.js";
import { seriesColour } from "../../view/theme.js";
import { html } from "../dom.js";
import type { LineEntry } from "./source.js";

export function linesPhrase(state: EditorState, count: number): string {
  return countPhrase(state, count, "1 line", "$ lines");
}

function markFor(text: string, { from, term }: Match): HTMLElement {
  const mark = html(
    "mark",
    { "data-from": from, "data-term": term === undefined ? undefined : term + 1 },
    text,
  );
  if (term !== undefined) mark.style.setProperty("--cm-search-colour", seriesColour(term));
  return mark;
}

/** A line's number and text, with its matches marked. */
export function lineRow(entry: LineEntry, isContext: boolean): HTMLElement {
  const { number, from, matches, isCutBefore, isCutAfter } = entry;
  const text = entry.text.replaceAll("\n", "␊");
  const parts: (Node | string)[] = isCutBefore ? ["…"] : [];
  let written = 0;
  for (const match of matches) {
    // A match that overlaps the one before is marked from where that ends.
    const start = Math.max(match.from - from, written);
    const end = Math.min(match.to - from, text.length);
    if (end < start || (end === start && match.from - from < written)) continue;
    parts.push(text.slice(written, start), markFor(text.slice(start, end), match));
    written = end;
  }
  parts.push(text.slice(written), isCutAfter ? "…" : "");
  return html(
    "div",
    { "data-line": number, class: isContext && "cm-search-unmatched" },
    html("span", { class: "cm-search-number" }, formatNumber(number)),
    " ",
    html("bdi", {}, ...parts),
  );
}

export function headingRow(title: string, lines: string): HTMLElement {
  return html(
    "div",
    { class: "cm-search-heading", "aria-hidden": "true" },
    html("b", {}, title),
    " ",
    lines,
  );
}
