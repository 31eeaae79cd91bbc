import type { Reach, Replacements } from "../../protocol/index.js";
import { FLAG_MODIFIER, TOKEN } from "./syntax.js";

const LOOKAROUND = /\(\?<?[=!]/;
const PART = new RegExp(`${LOOKAROUND.source}|\\(\\?:|${TOKEN.source}`, "gu");
const ANYWHERE: Reach = { barrier: /(?!)/, length: Infinity };

/** The tokens that look each way. Lookahead inside lookbehind may end up on either side, as may the reverse. */
function lookaroundTokens(source: string): Record<"ahead" | "behind", string[]> {
  const found = { ahead: new Array<string>(), behind: new Array<string>() };
  const open: ("ahead" | "behind" | null)[] = [];
  for (const token of source.match(PART) ?? []) {
    if (token === ")") open.pop();
    else if (LOOKAROUND.test(token) && token.startsWith("("))
      open.push(token[2] === "<" ? "behind" : "ahead");
    else if (token.startsWith("(")) open.push(null);
    else for (const side of new Set(open)) if (side) found[side].push(token);
  }
  return found;
}

function reachOfTokens(tokens: string[], ignoreCase: boolean): Reach {
  if (tokens.some((token) => /^\\[k1-9]/.test(token))) return ANYWHERE;
  const atoms = tokens.filter((token) => !/^(?:[|^$?*+{]|\\[bB])/.test(token));
  const readable = ["[]", ...atoms].join("|");
  return {
    // Never half of a pair, which is what a cut through a readable character would look like.
    barrier: new RegExp(`(?!${readable})[\\0-\\ud7ff\\ue000-\\uffff]`, ignoreCase ? "iu" : "u"),
    // Each atom may take a pair, and `\b` looks at one character more.
    length: tokens.some((token) => /^[*+{]/.test(token)) ? Infinity : 2 * (atoms.length + 1),
  };
}

/** In doubt, the whole text. */
export function reachOf({ source, unicode, ignoreCase }: RegExp): Replacements["reach"] {
  if (!LOOKAROUND.test(source)) return null;
  if (!unicode || FLAG_MODIFIER.test(source)) return { ahead: ANYWHERE, behind: ANYWHERE };
  const { ahead, behind } = lookaroundTokens(source);
  return { ahead: reachOfTokens(ahead, ignoreCase), behind: reachOfTokens(behind, ignoreCase) };
}
