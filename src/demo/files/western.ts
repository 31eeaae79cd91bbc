// A few accents are too little for statistics, so these rules look at how they are used.

const ALPHABETS = [
  "äöüß",
  "åäöæø",
  "àèéìòù",
  "áéíóúñü",
  "àâæçéèêëîïôœùûü",
  "áàâãçéêíóôõú",
  "áæðéíóöúýþ",
];

/** What other encodings turn into, and Western text hardly has. */
const ODDITIES = [
  /[\x80-\x9fƒˆ˜¤¦¨¯¸¬]/u,
  /\p{L}[‚„]/u,
  /[^\0-\u017f\u2013-\u2122]/u,
  /\p{Ll}[À-ÖØ-ÞŠŽŸŒ]/u,
  /\p{L}[^\p{L}\0-\x7f’‘´·–—…\xa0\xad]+\p{L}/u,
  /[a-z][ºª¹³¼¾±¶][a-z]/u,
  /[†‡‰‹›ŠŽšžŸ]/u,
];

function isOdd(word: string): boolean {
  if (ODDITIES.some((oddity) => oddity.test(word))) return true;
  // A symbol glued to an accent is half of a pair, unless it is punctuation.
  if (/[À-ÿ][¢-§°±µ¶¼-¾]|[¢-©®-³µ¶¹¼-¾][À-ÿ]/u.test(word)) return true;
  const runs = word.toLowerCase().match(/[ß-öø-ÿœ]{2,}/gu) ?? [];
  return runs.some((run) => !ALPHABETS.some((all) => [...run].every((one) => all.includes(one))));
}

/** The different words of a text that have more than ASCII. */
export function tellingWords(text: string): string[] {
  return [...new Set(text.split(/[\0-@[-`{-\x7f]+/).filter((word) => /[^\0-\x7f]/.test(word)))];
}

/** Whether words make sense in a language of Western Europe. */
export function areWestern(words: string[]): boolean {
  return 5 * words.filter(isOdd).length <= words.length;
}
