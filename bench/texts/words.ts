// The words that `keys` types. They are taken by rule, so that none is chosen for being fast.
import { headwords } from "./dictionary.js";

export interface Words {
  warmUp: string;
  timed: string[];
}

let ordinary: Set<string> | undefined;

/**
 * Of the text's dictionary words of 5 to 10 letters, `count` whose ranks by frequency rise in equal
 * ratios from the commonest to the rarest. Then a dictionary word that the text does not have.
 */
export function wordsToType(text: string, count: number): Words {
  ordinary ??= new Set([...headwords()].filter((word) => /^[a-z]{5,10}$/.test(word)));
  const lowered = text.toLowerCase();
  const frequencies = new Map<string, number>();
  for (const [word] of lowered.matchAll(/\b[a-z]{5,10}\b/g)) {
    if (ordinary.has(word)) frequencies.set(word, (frequencies.get(word) ?? 0) + 1);
  }
  const ranked = [...frequencies].sort((a, b) => b[1] - a[1]).map(([word]) => word);
  const present = Array.from(
    { length: count },
    (_, index) => ranked[Math.round(ranked.length ** (index / (count - 1))) - 1],
  );
  const unseen = [...ordinary].filter((word) => !frequencies.has(word)).sort();
  const absent = unseen.slice(unseen.length >> 1).find((word) => !lowered.includes(word));
  if (!absent) throw new Error("The text has every word of the dictionary.");
  const warmUp = ranked.find((word) => word.length >= 8 && !present.includes(word)) ?? ranked[0];
  return { warmUp, timed: [...present, absent] };
}
