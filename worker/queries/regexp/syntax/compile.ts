import { QueryError, type Query } from "../../../protocol/index.js";
import { isValid } from "../dialect/reader.js";
import { translate } from "../dialect/translate.js";
import { withUnicodeWords } from "../dialect/unicode-words.js";

export type RegExpQuery = Pick<Query, "search" | "caseSensitive" | "unicodeWords">;

/** A pattern that is JavaScript under `u` keeps that meaning. Any other is translated or refused. Its `\w` and `\b` stay as written. */
export function compileRegExp({ search, caseSensitive, unicodeWords }: RegExpQuery): RegExp {
  const { source, ignoreCase, dotAll } = isValid(search)
    ? { source: search, ignoreCase: !caseSensitive, dotAll: false }
    : translate(search, !caseSensitive, unicodeWords);
  try {
    return new RegExp(source, `gmu${ignoreCase ? "i" : ""}${dotAll ? "s" : ""}`);
  } catch (error) {
    const { message } = error as SyntaxError;
    // V8 repeats the pattern, with flags that the user never typed.
    const cause = message.slice(message.lastIndexOf(": ") + 1).trim();
    throw new QueryError("Invalid regular expression: $.", [cause]);
  }
}

/** What the browser's engine must be given for the same matches. It is slow to compile under `unicodeWords`. */
export function spelledOut(regexp: RegExp, { unicodeWords }: RegExpQuery): RegExp {
  return unicodeWords ? new RegExp(withUnicodeWords(regexp.source), regexp.flags) : regexp;
}

/** The pattern as a JavaScript literal with its flags. Null if that is what was typed. */
export function translationOf(query: RegExpQuery): string | null {
  const { source, flags } = compileRegExp(query);
  const widened = query.unicodeWords ? withUnicodeWords(source) : source;
  return isValid(query.search) && widened === source ? null : `/${widened}/${flags}`;
}
