// The matching rules in their plainest form: one string, no blocks, no bytes, no tables.
import { foldingOf } from "../worker/protocol/index.js";
import { foldUnit, splitSegment } from "../worker/text/folding.js";

export function occurrences(text, pattern) {
  const starts = [];
  for (let start = 0; start + pattern.length <= text.length; start++) {
    let j = 0;
    while (j < pattern.length && text[start + j] === pattern[j]) j++;
    if (j === pattern.length) starts.push(start);
  }
  return starts;
}

/** The folded code points, each with the range of the unit that it came from. */
export function foldedLetters(text, query) {
  const folding = foldingOf(query);
  const letters = [];
  let position = 0;
  let run = null;
  for (const source of splitSegment(text, folding)) {
    const unit = { from: position, to: (position += source.length) };
    let folded = [...foldUnit(source, folding)];
    if (folding.spacing === "any" && /^\p{White_Space}$/u.test(source)) {
      folded = run ? [] : [" "];
      (run ??= unit).to = unit.to;
    } else if (folded.length > 0) {
      run = null;
    }
    folded.forEach((letter, i) =>
      letters.push({ letter, unit, first: i === 0, last: i === folded.length - 1 }),
    );
  }
  return letters;
}

export const foldedOnly = (text, folding) =>
  foldedLetters(text, folding).map(({ letter }) => letter);

// In the test alphabets, these are the marks that are accents, and the other extenders.
const ACCENT = String.raw`(?:[\u0300-\u036f\u05b8\u3099\u{1d165}]|\u093c|\u0e49|\ufe0f|\u20e3)`;
const EXTENDER = String.raw`(?:${ACCENT}|\u200c|\u200d|ﾞ)`;
const LETTER = String.raw`[\p{Alphabetic}\p{Number}\p{M}_]`;
const WORD_BEFORE = new RegExp(
  String.raw`(?:(?!${EXTENDER})${LETTER}|(?:^|\s)${EXTENDER}*(?:${ACCENT}|ﾞ))${EXTENDER}*$`,
  "u",
);
const WORD_AFTER = new RegExp(String.raw`^(?:${LETTER}|[\u200c\u200d]{1,2}\p{L})`, "u");

const isWordEdge = (text, index) =>
  !(WORD_BEFORE.test(text.slice(0, index)) && WORD_AFTER.test(text.slice(index)));

/** The match that the letters from `start` up to `end` make, or null if the query rules it out. */
export function matchOf(text, letters, start, end, query) {
  const { from } = letters[start].unit;
  const { to } = letters[end - 1].unit;
  if (query.wholeWord && !(isWordEdge(text, from) && isWordEdge(text, to))) return null;
  if (query.within && !query.within.some((range) => range.from <= from && to <= range.to))
    return null;
  return { from, to, precise: letters[start].first && letters[end - 1].last };
}

/** Leftmost, then longest. `terms` defaults to the query itself. */
export function plainMatches(text, query, terms = null) {
  const letters = foldedLetters(text, query);
  const folded = letters.map(({ letter }) => letter);
  const candidates = (terms ?? [query.search]).flatMap((source, term) => {
    const pattern = foldedOnly(source, query);
    const blank = pattern.join("").trim() === "";
    return (pattern.length > 0 ? occurrences(folded, pattern) : []).flatMap((start) => {
      const match = matchOf(text, letters, start, start + pattern.length, query);
      if (!match || (blank && !match.precise)) return [];
      return [{ start, length: pattern.length, match: terms ? { ...match, term } : match }];
    });
  });
  const matches = [];
  for (const { match } of candidates.sort((a, b) => a.start - b.start || b.length - a.length)) {
    const last = matches.at(-1);
    if (!last || (query.overlap ? match.from > last.from : match.from >= last.to))
      matches.push(match);
  }
  return matches;
}
