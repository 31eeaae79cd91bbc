// Reading a preview of replace all, and fitting its texts to a line.
import type { Range } from "./options.js";
import type { Captures, Preview } from "./questions.js";
import { Spans } from "./spans.js";

/** How much of either end of a long text is shown. */
const END_LENGTH = 500;

export function withoutMiddle(text: string, endLength = END_LENGTH): string {
  if (text.length <= 2 * endLength + 1) return text;
  const head = text.slice(0, endLength).replace(/[\ud800-\udbff]$/, "");
  return `${head}…${text.slice(-endLength).replace(/^[\udc00-\udfff]/, "")}`;
}

const SIGNS: Record<string, string> = { "\n": "↵", "\t": "⇥", "\r": "␍" };

/** A text as a preview draws it, on one line. */
export function drawnText(text: string): string {
  return withoutMiddle(text).replace(/[\n\t\r]/g, (character) => SIGNS[character]);
}

/** Null for a match that the preview lacks. */
export function capturesOf(preview: Preview, { from, to }: Range): Captures | null {
  const spans = new Spans(preview.spans);
  const index = spans.countBefore(from);
  const isThere = index < spans.length && spans.from(index) === from && spans.to(index) === to;
  return isThere ? preview.captures[index] : null;
}
