// Random regular expressions, and what the browser's engine makes of them.
import fc from "fast-check";
import { WordCharacters } from "../worker/text/word-edges.js";

// prettier-ignore
/** Each has letters for texts, and what matches one character of them. */
export const families = [
  { letters: ["a", "a", "b", "c"], atoms: ["a", "a", "b", "c", "[ab]", "."] },
  { letters: ["a", "A", "b", " ", " ", "\n", "1", "_", "-"], atoms: ["a", "B", " ", "\\n", "\\w", "\\W", "\\s", "\\S", "\\d", "[^a]", ".", "[^]", "[]", "[a-z]", "-"] },
  { letters: ["s", "S", "ſ", "k", "\u212a", "é", "É", " ", "\u2028", "\r", "\n"], atoms: ["s", "ſ", "K", "\\u212a", "é", "\\w", "\\W", "[^\\W]", "\\p{Lu}", "\\P{Ll}", "[^\\p{Lu}]", ".", "\\s", "[j-t]"] },
  { letters: ["🐙", "\ud83d", "\udc19", "𐐀", "𐐨", "a", "ж", "北", " ", "\0"], atoms: ["🐙", "\\ud83d", "[\\udc19]", "𐐀", "a", "Ж", "\\p{Script=Han}", "\\p{L}", "\\P{L}", ".", "[^a]", "[^🐙]", "\\0"] },
];

const ANCHORS = ["^", "$", "\\b", "\\B"];
export const LOOKAROUNDS = ["?=", "?!", "?<=", "?<!"];
const REPEATS = ["*", "+", "?", "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"];

/** `below(n)` gives a whole number under n. */
export function randomPattern(atoms, below, looksAround, depth = 3) {
  const pick = (items) => items[below(items.length)];
  const inner = () => randomPattern(atoms, below, looksAround, depth - 1);
  const part = () => {
    const kind = below(looksAround ? 13 : 10);
    if (kind === 0) return pick(ANCHORS);
    if (kind >= 10)
      return `(${pick(LOOKAROUNDS)}${depth > 1 ? inner() : pick([...atoms, ...ANCHORS])})`;
    const body = kind < 4 && depth > 1 ? `(${pick(["", "", "?:"])}${inner()})` : pick(atoms);
    return below(5) < 2 ? body + pick(REPEATS) + pick(["", "", "?"]) : body;
  };
  const sequence = () =>
    Array.from({ length: below(12) === 0 ? 0 : 1 + below(depth + 1) }, part).join("");
  return Array.from({ length: pick([1, 1, 1, 2, 2, 3]) }, sequence).join("|");
}

export const patternOf = (atoms, looksAround = false) =>
  fc.array(fc.noBias(fc.nat(1 << 20)), { minLength: 64, maxLength: 64 }).map((numbers) => {
    let next = 0;
    return randomPattern(atoms, (limit) => (numbers[next++] ?? 4) % limit, looksAround) || "(?:)";
  });

/** Every match by the rules of docs/matching.md, each with its groups. */
export function browserMatches(text, { search, caseSensitive, wholeWord, within }) {
  // Sticky, since V8 would also try the middle of a pair, which the standard does not.
  const regexp = new RegExp(search, caseSensitive ? "ymu" : "yimu");
  const isEdge = (index) => !wholeWord || WordCharacters.with("").isEdge(text, index);
  const after = (index) => index + (text.codePointAt(index) > 0xffff ? 2 : 1);
  const matches = [];
  for (let from = 0; from <= text.length;) {
    regexp.lastIndex = from;
    const groups =
      !within || (from >= within[0].from && from <= within[0].to) ? regexp.exec(text) : null;
    const to = regexp.lastIndex;
    if (groups && within && to > within[0].to) break;
    const startsNextLine = within && within[0].from < from && text[from - 1] === "\n";
    if (groups && startsNextLine && from === within[0].to) break;
    const isRefused =
      groups && (from < to ? !(isEdge(from) && isEdge(to)) : matches.at(-1)?.to === from);
    if (groups && !isRefused) matches.push({ from, to, groups: [...groups] });
    from = groups && !isRefused && from < to ? to : after(from);
    if (isRefused) while (!isEdge(from)) from = after(from);
  }
  return matches;
}
