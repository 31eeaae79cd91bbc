import { UNICODE_WORD, writeClass } from "./sets.js";

const WORD = `[${UNICODE_WORD}]`;
const ESCAPES: Record<string, string> = {
  "\\w": WORD,
  "\\W": `[^${UNICODE_WORD}]`,
  "\\b": `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
  "\\B": `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
};
const CLASS_OR_ESCAPE = /\[(\^?)((?:\\[^]|[^\\\]])*)\]|\\[^]/g;

function widenClass(written: string, negated: boolean): string {
  const complement = { members: UNICODE_WORD, negated: true };
  const complements: (typeof complement)[] = [];
  const members = written.replace(/\\[^]/g, (escape) => {
    if (escape !== "\\W") return escape === "\\w" ? UNICODE_WORD : escape;
    complements[0] = complement;
    // A part of `\W` keeps its place, so that its neighbours cannot join up into syntax.
    return "\\s";
  });
  return writeClass([{ members, negated: false }, ...complements], negated);
}

/** A valid pattern with its `\w`, `\W`, `\b` and `\B` written out for every script. */
export function withUnicodeWords(source: string): string {
  return source.replace(CLASS_OR_ESCAPE, (token, caret?: string, members?: string) =>
    members === undefined ? (ESCAPES[token] ?? token) : widenClass(members, caret === "^"),
  );
}
