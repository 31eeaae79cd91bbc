import type { EditorState } from "@codemirror/state";
import { capturesOf, type Match } from "../../../worker/protocol/index.js";
import { previewerOf } from "../../../worker/queries/replacing/template.js";
import { templateOf } from "../../commands/replacing/template.js";
import { countPhrase, formatNumber } from "../../state/format.js";
import { passFilters } from "../../view/known-preview.js";
import { seriesColour } from "../../view/theme.js";
import { html } from "../dom.js";
import { isReadOnly } from "./listed.js";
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

/** For each of a line's matches, what it would become, or null if it would be skipped. Empty with no preview. */
function previewOf({ preview, listed, matches, place, from }: LineEntry, barState: EditorState) {
  if (!preview) return [];
  const { lineSeparator } = templateOf(listed.state);
  const draw = previewerOf({ ...templateOf(barState), lineSeparator }, preview.names);
  const { state } = listed;
  // The row may be older than the text.
  const now = (position: number) =>
    Math.max(0, Math.min(position + place.position - from, state.doc.length));
  const shown = matches.map((match) => {
    const captures = isReadOnly(listed) ? null : capturesOf(preview, match);
    return {
      ...match,
      from: now(match.from),
      to: now(match.to),
      becomes: captures && draw(captures),
    };
  });
  return passFilters(shown, state).map(({ becomes }) => becomes ?? null);
}

/** A match is struck through, and followed by its replacement in the row where it ends. */
function previewed(
  mark: HTMLElement,
  match: Match,
  becomes: string | null,
  entry: LineEntry,
): HTMLElement[] {
  const { from, text, isCutAfter } = entry;
  mark.className = becomes === null ? "cm-searchMatch-skipped" : "cm-searchMatch-replaced";
  if (becomes === null) return [mark];
  const end = isCutAfter ? Infinity : from + text.length;
  const sign = (name: string, drawn?: string) =>
    html("span", {
      class: name,
      "data-text": drawn,
      "data-from": match.from,
      "aria-hidden": "true",
    });
  return [
    mark,
    ...(match.to > end ? [sign("cm-searchMatch-break")] : []),
    ...(match.to <= end + 1 ? [sign("cm-searchMatch-replacement", becomes)] : []),
  ];
}

/** A line's number and text, with its matches marked. */
export function lineRow(entry: LineEntry, isContext: boolean, barState: EditorState): HTMLElement {
  const { number, from, matches, isCutBefore, isCutAfter } = entry;
  const text = entry.text.replaceAll("\n", "␊");
  const parts: (Node | string)[] = isCutBefore ? ["…"] : [];
  let written = 0;
  const becomes = previewOf(entry, barState);
  const replaced = matches.filter((_, index) => typeof becomes[index] === "string");
  for (const [index, match] of matches.entries()) {
    // Overlapping matches are cut so that they do not overlap. Those to be replaced stay whole.
    const next = replaced.find((other) => other.from > match.from)?.from ?? Infinity;
    const start = Math.max(match.from - from, written);
    const end = Math.min(match.to - from, next - from, text.length);
    if (end < start || (end === start && match.from - from < written)) continue;
    const mark = markFor(text.slice(start, end), match);
    parts.push(
      text.slice(written, start),
      ...(entry.preview ? previewed(mark, match, becomes[index], entry) : [mark]),
    );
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
