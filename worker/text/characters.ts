// Which code points make up one character. Unlike a grapheme cluster, it ends before a vowel sign.

export const JOINER = 0x200d;

// Marks, the letters of Hangul and Kirat Rai that compose with the one before, and parts of emoji.
const CONTINUER =
  /\p{M}|\p{Grapheme_Extend}|[\u1160-\u11ff\u{16d67}\u{16d68}]|\u200d|\p{Emoji_Modifier}|\p{RI}/u;
// The scripts of India and South-East Asia, whose marks are mostly vowels.
const BRAHMIC =
  /[\u0900-\u109f]|[\u1700-\u1aaf]|[\u1b00-\u1cff]|[\ua800-\uabff]|[\u{11000}-\u{11fff}]/u;
// Their nuktas, and the tone marks of Thai and Lao, are accents all the same.
const BRAHMIC_ACCENT =
  /\u093c|\u09bc|\u0a3c|\u0abc|\u0b3c|\u0c3c|\u0cbc|[\u0e48-\u0e4b]|[\u0ec8-\u0ecb]/;
const PICTOGRAPH = /\p{Extended_Pictographic}/u;
// A skin tone, or a tag of a region's flag.
const EMOJI_SUFFIX = /^(?:\p{Emoji_Modifier}|[\u{e0020}-\u{e007f}])/u;
const JOINED_PICTOGRAPH = /^\u200d\p{Extended_Pictographic}/u;

/** Whether this code point may be part of the character before it. */
export function isContinuer(code: number): boolean {
  return code >= 0x300 && CONTINUER.test(String.fromCodePoint(code));
}

export function isAccent(code: number): boolean {
  const mark = String.fromCodePoint(code);
  return /\p{M}/u.test(mark) && (!BRAHMIC.test(mark) || BRAHMIC_ACCENT.test(mark));
}

export function isPictograph(code: number): boolean {
  return PICTOGRAPH.test(String.fromCodePoint(code));
}

/** Two of these make a flag. */
export function isFlagHalf(code: number): boolean {
  return code >= 0x1f1e6 && code <= 0x1f1ff;
}

/** Whether the character that starts with `start` takes in the first code point of `rest`. */
export function goesOn(start: string, rest: string, loneMarks: boolean): boolean {
  const next = rest.codePointAt(0) ?? 0;
  if (isAccent(next)) return !loneMarks && !/^[\p{White_Space}\p{Cc}]/u.test(start);
  if (isFlagHalf(next)) return /^\p{RI}$/u.test(start);
  if (!PICTOGRAPH.test(start)) return false;
  return (
    EMOJI_SUFFIX.test(rest) ||
    JOINED_PICTOGRAPH.test(start.endsWith("\u200d") ? `\u200d${rest}` : rest)
  );
}

/** Whether no character lies across a cut between these. `after` may be half a surrogate pair. */
export function canCutBetween(before: number, after: number): boolean {
  return before !== JOINER && (after < 0xdc00 || after > 0xdfff) && !isContinuer(after);
}
