// What Unicode says about which texts are the same. Slow and plain: FoldTable keeps the answers.
import type { Folding } from "../protocol/index.js";

// Marks, and the letters of Hangul and Kirat Rai that compose with the one before.
const CONTINUER = /\p{M}|\p{Grapheme_Extend}|[\u1160-\u11ff]|\u{16d67}|\u{16d68}/u;
// Those below U+10000 that compose although they have no combining class.
const COMPOSING =
  /\u09be|\u09d7|\u0b3e|\u0b56|\u0b57|\u0bbe|\u0bd7|\u0cc2|\u0cd5|\u0cd6|\u0d3e|\u0d57|\u0dcf|\u0ddf|\u102e|[\u1160-\u11ff]|\u1b35/;
// The combining diacritics, then the vowel points of Hebrew and of Arabic.
const ACCENTS =
  /[\u0300-\u036f\u05b0-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u064b-\u065f\u0670]/g;
// prettier-ignore
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss", ø: "o", ł: "l", đ: "d", ı: "i", æ: "ae", œ: "oe",
  ẞ: "SS", Ø: "O", Ł: "L", Đ: "D", Æ: "AE", Œ: "OE",
};

/** Whether this code point is part of the character before it. */
export function isContinuer(code: number): boolean {
  return code >= 0x300 && CONTINUER.test(String.fromCodePoint(code));
}

/** Whether text that is cut before this folds the same: not inside a surrogate pair, nor at a mark. */
export function canCutBefore(code = 0): boolean {
  return (code < 0xdc00 || code > 0xdfff) && !isContinuer(code);
}

/**
 * Whether normalising may join this code point to the one before it, or reorder the two. It does
 * neither to most vowel signs of Hindi or Thai, which can therefore be folded as letters are.
 */
export function foldsWithPrevious(code: number): boolean {
  if (!isContinuer(code)) return false;
  const mark = String.fromCodePoint(code);
  // These two change places unless what is between them has no combining class.
  const probe = `\u0345${mark}\u0334`;
  return code > 0xffff || COMPOSING.test(mark) || probe.normalize("NFKD") !== probe;
}

/** The main block of Chinese characters, which no folding changes. */
export const UNIFIED_HAN = { first: 0x4e00, last: 0x9fff };

/** Cuts a character and its continuers wherever normalising leaves the two sides apart. */
export function splitSegment(segment: string, { normalize }: Folding): string[] {
  if (!normalize) return [...segment];
  const units: string[] = [];
  let unit = "";
  let rest = segment;
  for (const character of segment) {
    unit += character;
    rest = rest.slice(character.length);
    const apart = ["NFC", "NFKD"].every(
      (form) => unit.normalize(form) + rest.normalize(form) === (unit + rest).normalize(form),
    );
    if (!apart) continue;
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

/** The form in which one unit of `splitSegment` is compared. */
export function foldUnit(unit: string, folding: Folding): string {
  let text = folding.normalize ? unit.normalize("NFC") : unit;
  if (!folding.caseSensitive) text = text.replaceAll("İ", "i");
  if (folding.normalize) text = text.normalize("NFKD");
  if (!folding.caseSensitive) text = text.toLowerCase().replaceAll("ς", "σ");
  if (!folding.ignoreAccents) return text;
  return Array.from(dropAccents(text), (letter) => PLAIN_LETTERS[letter] ?? letter).join("");
}
