// How other tools would read a pattern or a replacement. Only the offers use this; no search does.

const CLASS = String.raw`\[\^?\]?(?:\[:\^?\w+:\]|\\[^]|[^\]\\])*\]`;
/** A class as Perl reads it, quoted text, an escape, or any other character. */
const PATTERN_TOKEN = new RegExp(String.raw`${CLASS}|\\Q[^]*?(?:\\E|$)|\\?[^]`, "gu");

const tokensOf = (pattern: string): string[] => pattern.match(PATTERN_TOKEN) ?? [];

const WORD_TOKEN = /^(?:[\p{L}\p{N}_]|\\[wd])$/u;
/** Tokens that may stand for the first or the last character of a word. */
const MAY_START = /^(?:[([.]|\\[(Sp])/;
const MAY_END = /^(?:[)[.*+?}]|\\[)S+}])/;

/** `\<` and `\>` as the edges of a word. Null unless each of them can be one. */
function withEdges(tokens: string[]): string[] | null {
  const read = tokens.map((token, index) => {
    if (token !== "\\<" && token !== "\\>") return token;
    const isStart = token === "\\<";
    const beside = tokens[index + (isStart ? 1 : -1)] ?? "";
    if (WORD_TOKEN.test(beside)) return "\\b";
    if (!(isStart ? MAY_START : MAY_END).test(beside)) return null;
    return isStart ? "\\b(?=\\w)" : "\\b(?<=\\w)";
  });
  return read.every((token) => token !== null) ? read : null;
}

/** Each of these returns the pattern itself if it has no such reading. */
export function withWordEdges(pattern: string): string {
  return withEdges(tokensOf(pattern))?.join("") ?? pattern;
}

/** In Perl a `]` that comes first in a class is a member of it. */
export function withPerlClasses(pattern: string): string {
  return tokensOf(pattern)
    .map((token) => token.replace(/^(\[\^?)\](?=[^])/, "$1\\]"))
    .join("");
}

/** In grep's basic syntax these operators need a backslash, and are text without one. */
export function fromBasicSyntax(pattern: string): string {
  const tokens = tokensOf(pattern);
  if (!tokens.some((token) => /^\\[(|{+]$/.test(token))) return pattern;
  const swap = (token: string) => {
    if (!/^\\?[(){}|+?]$/.test(token)) return token;
    return token.length > 1 ? token[1] : `\\${token}`;
  };
  return (withEdges(tokens) ?? tokens).map(swap).join("");
}

/** The numbers and the names of a pattern's groups. */
function groupsOf(pattern: string): Set<string> {
  const bare = tokensOf(pattern).map((token) => (/^[\\[]/.test(token) ? "." : token));
  const openings = [...bare.join("").matchAll(/\((?:\?P?<(?![=!])([^>]*)>|(?!\?))/g)];
  return new Set(["0", "&", ...openings.flatMap(([, name], index) => [`${index + 1}`, name])]);
}

/** Each captures the group that it refers to. `$$` and `\\` are taken too, so that what follows them is not mistaken. */
const EXTENDED_REFERENCE =
  /\$\$|\\\\|\$(0)(?!\d)|\\(\d)|\\g<([^>]+)>|\$\+?\{([^{}]+)\}|\\[ULul]\$(?:([\d&])|<([^>]+)>)/g;

/** Whether a replacement refers to one of the pattern's groups in a form that only `extendedReplace` reads. */
export function hasExtendedReference(replacement: string, pattern: string): boolean {
  const groups = groupsOf(pattern);
  return [...replacement.matchAll(EXTENDED_REFERENCE)].some(([, ...named]) =>
    named.some((group) => group && groups.has(group)),
  );
}

export function hasChangeOfCase(replacement: string): boolean {
  return [...replacement.matchAll(/\\\\|(\\[ULl]|\\u(?![\da-fA-F]{4}))/g)].some(
    ([, token]) => token,
  );
}
