// The matching rules in their plainest form: one string, no blocks, no bytes, no tables.
import { foldUnit, isContinuer, splitSegment } from "../worker/text/folding.js";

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
export function foldedLetters(text, folding) {
  const segments = [];
  for (const character of text) {
    if (segments.length > 0 && isContinuer(character.codePointAt(0)))
      segments[segments.length - 1] += character;
    else segments.push(character);
  }
  const letters = [];
  let position = 0;
  let previous = { to: 0 };
  for (const source of segments.flatMap((segment) => splitSegment(segment, folding))) {
    const unit = { from: position, to: (position += source.length) };
    const folded = [...foldUnit(source, folding)];
    if (folded.length === 0) previous.to = unit.to;
    else previous = unit;
    folded.forEach((letter, i) =>
      letters.push({ letter, unit, first: i === 0, last: i === folded.length - 1 }),
    );
  }
  return letters;
}

export const foldedOnly = (text, folding) =>
  foldedLetters(text, folding).map(({ letter }) => letter);

function isWordEdge(text, index) {
  const word = /[\p{Alphabetic}\p{Number}_]/u;
  const before = [...text.slice(0, index)].findLast((c) => !/\p{Grapheme_Extend}|\u200d/u.test(c));
  return !(word.test(before ?? "") && word.test([...text.slice(index)][0] ?? ""));
}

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
