// Reading a preview of replace all, and fitting its texts to a line.
import type { Range } from "./options.js";
import type { Preview } from "./questions.js";
import { Spans } from "./spans.js";

/** How much of either end of a long text is shown. */
const END_LENGTH = 500;

const SIGNS: Record<string, string> = { "\n": "↵", "\t": "⇥", "\r": "␍" };

/** A text as a preview draws it: on one line, and without its middle if it is long. */
export function drawnText(text: string): string {
  const head = () => text.slice(0, END_LENGTH).replace(/[\ud800-\udbff]$/, "");
  const tail = () => text.slice(-END_LENGTH).replace(/^[\udc00-\udfff]/, "");
  const short = text.length > 2 * END_LENGTH + 1 ? `${head()}…${tail()}` : text;
  return short.replace(/[\n\t\r]/g, (character) => SIGNS[character]);
}

/** What is drawn after a match. Null if it would be skipped. */
export function previewOf({ spans: packed, inserts }: Preview, { from, to }: Range): string | null {
  const spans = new Spans(packed);
  const index = spans.countBefore(from);
  if (index === spans.length || spans.from(index) !== from || spans.to(index) !== to) return null;
  return typeof inserts === "string" ? inserts : inserts[index];
}
