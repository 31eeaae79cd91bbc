import { QueryError, type Query } from "../../../protocol/index.js";
import { isValid } from "../dialect/reader.js";
import { translate } from "../dialect/translate.js";
import { withUnicodeWords } from "../dialect/unicode-words.js";

export type RegExpQuery = Pick<Query, "search" | "caseSensitive" | "unicodeWords">;

/** A pattern that is JavaScript under `u` keeps that meaning. Any other is translated or refused. */
export function compileRegExp({ search, caseSensitive, unicodeWords }: RegExpQuery): RegExp {
  const { source, ignoreCase, dotAll } = isValid(search)
    ? { source: search, ignoreCase: !caseSensitive, dotAll: false }
    : translate(search, !caseSensitive, unicodeWords);
  try {
    const regexp = new RegExp(source, `gmu${ignoreCase ? "i" : ""}${dotAll ? "s" : ""}`);
    return unicodeWords ? new RegExp(withUnicodeWords(source), regexp.flags) : regexp;
  } catch (error) {
    const { message } = error as SyntaxError;
    // V8 repeats the pattern, with flags that the user never typed.
    const cause = message.slice(message.lastIndexOf(": ") + 1).trim();
    throw new QueryError(`Invalid regular expression: ${cause}.`);
  }
}

/** The JavaScript that runs, as a literal with its flags. Null if that is what was typed. */
export function translationOf(query: RegExpQuery): string | null {
  const { source, flags } = compileRegExp(query);
  const isAsTyped = isValid(query.search) && new RegExp(query.search, "u").source === source;
  return isAsTyped ? null : `/${source}/${flags}`;
}
