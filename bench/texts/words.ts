// The words that `keys` types. They are taken by rule, so that none is chosen for being fast.
import { headwords } from "./dictionary.js";

export interface Words {
  warmUp: string;
  timed: string[];
}

let ordinary: Set<string> | undefined;

/** The commonest first. */
function rankedIn(text: string, pattern: RegExp): string[] {
  const frequencies = new Map<string, number>();
  for (const [word] of text.matchAll(pattern))
    frequencies.set(word, (frequencies.get(word) ?? 0) + 1);
  return [...frequencies].sort((a, b) => b[1] - a[1]).map(([word]) => word);
}

const byRank = (ranked: string[], count: number) =>
  Array.from(
    { length: count },
    (_, index) => ranked[Math.round(ranked.length ** (index / (count - 1))) - 1],
  );

/** For a text that is not English: `count` of what a pattern finds in it, by the same ranks. */
export function piecesToType(text: string, pattern: RegExp, count: number): Words {
  const ranked = rankedIn(text.slice(0, 1e6).toLowerCase(), pattern);
  return { warmUp: ranked[ranked.length >> 1], timed: byRank(ranked, count) };
}

/**
 * Of the text's dictionary words of 5 to 10 letters, `count` whose ranks by frequency rise in equal
 * ratios from the commonest to the rarest. Then a dictionary word that the text does not have.
 */
export function wordsToType(text: string, count: number): Words {
  ordinary ??= new Set([...headwords()].filter((word) => /^[a-z]{5,10}$/.test(word)));
  const dictionary = ordinary;
  const lowered = text.toLowerCase();
  const ranked = rankedIn(lowered, /\b[a-z]{5,10}\b/g).filter((word) => dictionary.has(word));
  const seen = new Set(ranked);
  const present = byRank(ranked, count);
  const unseen = [...ordinary].filter((word) => !seen.has(word)).sort();
  const absent = unseen.slice(unseen.length >> 1).find((word) => !lowered.includes(word));
  if (!absent) throw new Error("The text has every word of the dictionary.");
  const warmUp = ranked.find((word) => word.length >= 8 && !present.includes(word)) ?? ranked[0];
  return { warmUp, timed: [...present, absent] };
}
