// Queries are taken from the text by rule, so that none is chosen for being fast.
import { unitOf, type Sample, type TextName } from "./catalog.js";

export interface PlainQuery {
  search: string;
  caseSensitive?: boolean;
  wholeWord?: boolean;
}

const WITHOUT_SPACES: TextName[] = ["Chinese", "Japanese", "Thai", "DNA"];

export const hasWords = ({ name }: Sample) => !WITHOUT_SPACES.includes(name);

function mostCommon(text: string, shape: RegExp): string {
  const counts = new Map<string, number>();
  for (const [item] of text.matchAll(shape)) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/** Compiler messages in another script quote enough English for its letters to be the commonest. */
function inOwnScript(text: string): string {
  const mostlyAscii = Buffer.byteLength(text) < 1.5 * text.length;
  return mostlyAscii ? text : text.replace(/[a-z]/g, "0");
}

/** Up to `bytes` bytes from the first of the lines that is long enough, or else the longest. */
function excerpt(lines: string[], bytes: number): string {
  const line =
    lines.find((candidate) => Buffer.byteLength(candidate) >= bytes) ??
    lines.reduce((longest, candidate) => (candidate.length > longest.length ? candidate : longest));
  let taken = "";
  for (const character of line.slice(line.length > 4 * bytes ? line.length >> 1 : 0)) {
    if (Buffer.byteLength(taken + character) > bytes) break;
    taken += character;
  }
  return taken;
}

export function queriesFor(sample: Sample) {
  const text = unitOf(sample);
  const start = inOwnScript(text.slice(0, 300_000).toLowerCase());
  const lines = text.split("\n").map((line) => line.trim());
  const fromMiddle = [...lines.slice(lines.length >> 1), ...lines];
  const word = mostCommon(start, hasWords(sample) ? /(?<!\p{L})\p{L}{3}(?!\p{L})/gu : /\p{L}{3}/gu);
  const phrase = excerpt(fromMiddle, 18);
  return {
    letter: { search: mostCommon(start, /\p{L}/gu) },
    common: { search: word },
    "whole word": { search: word, wholeWord: true },
    phrase: { search: phrase },
    "phrase, match case": { search: phrase, caseSensitive: true },
    absent: { search: [...phrase].reverse().join("") },
    long: { search: excerpt(fromMiddle, 128) },
  } satisfies Record<string, PlainQuery>;
}

export type Queries = ReturnType<typeof queriesFor>;

/** In these texts the filter lets nearly every window through, or every window matches. */
export const hostileQueries = {
  a: {
    "a…aba…a": { search: `${"a".repeat(31)}b${"a".repeat(32)}` },
    "256 a": { search: "a".repeat(256) },
  },
  ab: { "abab…bb…ab": { search: `${"ab".repeat(16)}b${"ab".repeat(16)}` } },
};
