// What Unicode says about which texts are the same. Slow and plain: FoldTable keeps the answers.
import type { Folding } from "../protocol/index.js";
import { goesOn, isAccent, isContinuer, JOINER } from "./characters.js";

// Those below U+10000 that compose although they have no combining class.
const COMPOSING =
  /\u09be|\u09d7|\u0b3e|\u0b56|\u0b57|\u0bbe|\u0bd7|\u0cc2|\u0cd5|\u0cd6|\u0d3e|\u0d57|\u0dcf|\u0ddf|\u102e|[\u1160-\u11ff]|\u1b35/;
// The combining diacritics, Hebrew's cantillation and vowel points, and Arabic's vowel points.
const ACCENTS =
  /[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u064b-\u065f\u0670]/g;
// The simple case foldings that neither lower case nor a trip through upper case gives.
const ODD_FOLDINGS: Record<string, string> = {
  "\u1fd3": "\u0390",
  "\u1fe3": "\u03b0",
  ﬅ: "ﬆ",
  ı: "ı",
};
// Soft hyphens, direction marks, the tatweel, and characters of no width.
const INVISIBLE =
  /[\u00ad\u061c\u0640\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]/g;
// A spacing accent such as ´ decomposes to a space and a mark. That space is no white space.
const WHITE_SPACE = /\p{White_Space}(?!\p{M})/gu;
// prettier-ignore
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss", ø: "o", ł: "l", đ: "d", ı: "i", æ: "ae", œ: "oe",
  ẞ: "SS", Ø: "O", Ł: "L", Đ: "D", Æ: "AE", Œ: "OE",
};

/**
 * Whether this code point may be one character with the one before it, or normalising may reorder
 * the two. Neither holds for most vowel signs of Hindi or Thai, which can therefore be folded as letters are.
 */
export function foldsWithPrevious(code: number): boolean {
  if (!isContinuer(code)) return false;
  if (code === JOINER || isAccent(code)) return true;
  const mark = String.fromCodePoint(code);
  // These two change places unless what is between them has no combining class.
  const probe = `\u0345${mark}\u0334`;
  return code > 0xffff || COMPOSING.test(mark) || probe.normalize("NFKD") !== probe;
}

/** The main block of Chinese characters, which no folding changes. */
export const UNIFIED_HAN = { first: 0x4e00, last: 0x9fff };

/** Cuts a character and its continuers into units: characters that normalising leaves apart. */
export function splitSegment(segment: string, { normalize, loneMarks }: Folding): string[] {
  const forms = normalize ? ["NFC", "NFKD"] : [];
  const units: string[] = [];
  let unit = "";
  let rest = segment;
  for (const character of segment) {
    unit += character;
    rest = rest.slice(character.length);
    const apart = forms.every(
      (form) => unit.normalize(form) + rest.normalize(form) === (unit + rest).normalize(form),
    );
    if (!apart || goesOn(unit, rest, loneMarks)) continue;
    units.push(unit);
    unit = "";
  }
  return units;
}

function dropAccents(text: string): string {
  const decomposed = text.normalize("NFD");
  const bare = decomposed.replace(ACCENTS, "");
  // A spacing accent such as ´ decomposes to a space and a mark, and must not become a space.
  if (bare === decomposed || bare.startsWith(" ")) return text;
  return bare;
}

/** For text in lower case: `ς` is `σ`, and `ᲀ` is `в`. */
function foldCase(letter: string): string {
  const upper = letter.toUpperCase();
  return ODD_FOLDINGS[letter] ?? ([...upper].length === 1 ? upper.toLowerCase() : letter);
}

/** Every script has its digits in a row from zero, though several rows may follow each other. */
function plainDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - before - 1))) before++;
  return String(before % 10);
}

function plainTypography(text: string): string {
  return text
    .replace(INVISIBLE, "")
    .replace(/[‘’‚‛ʼ׳]/g, "'")
    .replace(/[“”„‟«»״]/g, '"')
    .replace(/[‐‑‒–—−]/g, "-")
    .replace(/[ァ-ヶヽヾ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60))
    .replace(/\p{Nd}/gu, plainDigit);
}

export function isWhiteSpace(code: number): boolean {
  return /\p{White_Space}/u.test(String.fromCodePoint(code));
}

/** The form in which one unit of `splitSegment` is compared. */
export function foldUnit(unit: string, folding: Folding): string {
  const { normalize, caseSensitive, ignoreAccents } = folding;
  let text = normalize ? unit.normalize("NFC") : unit;
  if (!caseSensitive) text = text.replaceAll("İ", "i");
  if (normalize) text = text.normalize("NFKD");
  if (!caseSensitive) text = text.toLowerCase();
  // Before the case is folded, which makes a letter of the iota subscript.
  if (ignoreAccents) text = dropAccents(text);
  if (!caseSensitive) text = Array.from(text, foldCase).join("");
  if (ignoreAccents) text = Array.from(text, (letter) => PLAIN_LETTERS[letter] ?? letter).join("");
  if (folding.ignoreTypography) text = plainTypography(text);
  return folding.spacing === "none" ? text.replace(WHITE_SPACE, "") : text;
}
