// Sets of characters that JavaScript has no name for, and how to write them without the `v` flag.

export interface CharacterSet {
  /** What would stand between the brackets of a class. */
  members: string;
  negated: boolean;
}

/** UTS #18, annex C. */
export const UNICODE_WORD = String.raw`\p{Alpha}\p{M}\p{Nd}\p{Pc}\p{Join_C}`;
export const HORIZONTAL_SPACE = String.raw`\t\p{Zs}`;
const VISIBLE = String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}`;

/** By name: the members in ASCII, and in every script as Perl has them. */
export const POSIX_CLASSES = new Map<string, [ascii: string, unicode: string]>([
  ["alnum", ["0-9A-Za-z", "\\p{Alpha}\\p{Nd}"]],
  ["alpha", ["A-Za-z", "\\p{Alpha}"]],
  ["ascii", ["\\0-\\x7f", "\\0-\\x7f"]],
  ["blank", ["\\t ", HORIZONTAL_SPACE]],
  ["cntrl", ["\\0-\\x1f\\x7f", "\\p{Cc}"]],
  ["digit", ["0-9", "\\p{Nd}"]],
  ["graph", ["!-~", VISIBLE]],
  ["lower", ["a-z", "\\p{Lower}"]],
  ["print", [" -~", `${VISIBLE}\\p{Zs}`]],
  ["punct", ["!-/:-@[-`{-~", "\\p{P}$+<=>^`|~"]],
  ["space", ["\\t-\\r ", "\\p{space}"]],
  ["upper", ["A-Z", "\\p{Upper}"]],
  ["word", ["\\w", "\\w"]],
  ["xdigit", ["0-9A-Fa-f", "\\p{Hex}"]],
]);

function bracket({ members, negated }: CharacterSet, invert = false): string {
  return `[${negated === invert ? "" : "^"}${members}]`;
}

/** What matches one character that is in any of the sets or, if `negated`, in none. */
export function writeClass(sets: CharacterSet[], negated = false): string {
  const members = sets.map((set) => (set.negated ? "" : set.members)).join("");
  const terms = sets.filter((set) => set.negated);
  if (members !== "" || terms.length === 0) terms.unshift({ members, negated: false });
  const last = bracket(terms[terms.length - 1], negated);
  // No character may match two alternatives, or a repeat would make the browser's engine run away.
  return terms
    .slice(0, -1)
    .map((term) => bracket(term))
    .reduceRight((rest, one) => `(?:${negated ? "" : `${one}|`}(?!${one})${rest})`, last);
}
