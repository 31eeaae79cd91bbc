// What a regular expression forgives without the `u` flag, and refuses with it.

const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|k<[^>]*>|[^])`;
const OUTSIDE_CLASS = new RegExp(
  String.raw`\[(?:\\[^]|[^\\\]])*\]|${ESCAPE}|\{\d+(?:,\d*)?\}|[{}\]]`,
  "gu",
);
const INSIDE_CLASS = new RegExp(`${ESCAPE}|-`, "gu");
/** The escapes that mean something, in a class or outside one. */
const MEANINGFUL = /^\\[\dbBcdDfknpPrsStuvwWx^$\\.*+?()[\]{}|/]/;
const ENDS_IN_SET = /(?<!\\)(?:\\\\)*\\(?:[dDsSwW]|[pP]\{[^}]*\})$/;
const STARTS_WITH_SET = /^\\[dDsSwWpP]/;

/** By its code, since the bare character could join up with its neighbours into syntax. */
function mendEscape(escape: string): string {
  return MEANINGFUL.test(escape) ? escape : `\\u{${(escape.codePointAt(1) ?? 0).toString(16)}}`;
}

function mendClass(source: string): string {
  return source.replace(INSIDE_CLASS, (token, at: number) => {
    if (token !== "-") return mendEscape(token);
    // `[\w-.]` has no range in it.
    const before = source.slice(Math.max(at - 64, 0), at);
    return ENDS_IN_SET.test(before) || STARTS_WITH_SET.test(source.slice(at + 1, at + 3))
      ? "\\-"
      : token;
  });
}

/** The pattern with needless escapes, such as `\-`, and bare braces written as `u` wants them. */
export function withoutSlips(source: string): string {
  return source.replace(OUTSIDE_CLASS, (token) => {
    if (token[0] === "[") return mendClass(token);
    if (token[0] === "\\") return mendEscape(token);
    return token.length === 1 ? `\\${token}` : token;
  });
}
