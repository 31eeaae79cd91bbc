import { QueryError } from "../../protocol/index.js";
import { exec } from "./run.js";
import { withoutSlips } from "./slips.js";

/** Compiles with `u` if the pattern allows that once its slips are mended, and otherwise without. */
export function compileRegExp(source: string, caseSensitive: boolean): RegExp {
  const flags = caseSensitive ? "gm" : "gim";
  const strict = (pattern: string) => {
    try {
      return new RegExp(pattern, `${flags}u`);
    } catch {
      return null;
    }
  };
  try {
    return strict(source) ?? strict(withoutSlips(source)) ?? new RegExp(source, flags);
  } catch (error) {
    const { message } = error as SyntaxError;
    // V8 repeats the pattern, with flags that the user never typed.
    const cause = message.slice(message.lastIndexOf(": ") + 1).trim();
    throw new QueryError(`Invalid regular expression: ${cause}.`);
  }
}

// A class, or an escape with all that can belong to it.
const ATOM =
  /\[(?:\\[^]|[^\\\]])*\]|\\(?:[pPu]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|\d+|[^])/g;
export const FLAG_MODIFIER = /\(\?[ims-]+:/;

/**
 * Whether no part of the pattern, lookaround included, can match a line break. Such a pattern
 * finds the same in a few lines as it does there in the whole text. In doubt, false.
 */
export function staysInLine({ source, unicode }: RegExp): boolean {
  if (FLAG_MODIFIER.test(source)) return false;
  // `source` has a raw line break written as an escape, so only these atoms can match one.
  return (source.match(ATOM) ?? []).every((atom) => {
    if (/^\\[bBk]$/.test(atom)) return true;
    // Without `u`, `\12` is a line break; with it, a group that holds none.
    if (/^\\\d/.test(atom)) return unicode;
    // Without `u`, the braces of `\p{…}` hold ordinary atoms, which were not looked at.
    if (!unicode && /^\\.\{/.test(atom)) return false;
    return !exec(new RegExp(atom, unicode ? "u" : ""), "\n");
  });
}

// What ATOM takes, a named back reference, a counted repeat, or any one character.
export const TOKEN = new RegExp(`\\\\k<[^>]*>|${ATOM.source}|\\{[^}]*\\}|[^]`, "gu");
const LITERAL = /^(?:[^\\^$.*+?()[{|]|\\[\^$\\.*+?()[\]{}|/])$/u;

/** Runs of characters that every match holds, give or take their case. In doubt, fewer. */
export function requiredRuns({ source, unicode }: RegExp): string[][] {
  // Without `u`, too much that looks like syntax is not.
  if (!unicode) return [];
  const runs: string[][] = [];
  let run: string[] = [];
  let depth = 0;
  for (const token of source.match(TOKEN) ?? []) {
    if (depth === 0 && token === "|") return [];
    if (depth === 0 && LITERAL.test(token)) {
      run.push(token.replace(/^\\/, ""));
      continue;
    }
    if (/^(?:[*?]|\{0*[,}])/.test(token)) run.pop();
    if (token === "(" || token === ")") depth += token === "(" ? 1 : -1;
    runs.push(run);
    run = [];
  }
  return [...runs, run].filter(({ length }) => length > 0);
}
