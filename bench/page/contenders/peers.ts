// Other ways to count matches. All of them block the main thread while they run.
import { SearchQuery } from "@codemirror/search";
import type { Text } from "@codemirror/state";
import { countIndexOf, countRegExp, escapeRegExp } from "../../counting.js";
import type { PlainQuery } from "../../texts/queries.js";
import { measure } from "../timing.js";

const WORD_CHARACTER = "[\\p{Alphabetic}\\p{Number}_]";

export function stockCursor(doc: Text, query: PlainQuery) {
  return measure(() => {
    const cursor = new SearchQuery({ literal: true, ...query }).getCursor(doc);
    let count = 0;
    while (!cursor.next().done) count++;
    return count;
  });
}

export function nativeRegExp(text: string, { search, caseSensitive, wholeWord }: PlainQuery) {
  const flags = caseSensitive ? "g" : "gi";
  const regexp = wholeWord
    ? RegExp(`(?<!${WORD_CHARACTER})${escapeRegExp(search)}(?!${WORD_CHARACTER})`, `${flags}u`)
    : RegExp(escapeRegExp(search), flags);
  return measure(() => countRegExp(text, regexp));
}

/** Lower-casing the text is not timed. It has no idea of whole words. */
export function nativeIndexOf(text: string) {
  const lowered = text.toLowerCase();
  return ({ search, caseSensitive, wholeWord }: PlainQuery) => {
    if (wholeWord) return undefined;
    const [haystack, needle] = caseSensitive ? [text, search] : [lowered, search.toLowerCase()];
    return measure(() => countIndexOf(haystack, needle));
  };
}
