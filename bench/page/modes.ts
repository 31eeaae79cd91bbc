// The kinds of search other than one plain text, each end to end.
import { findMatches } from "codemirror-worker-search";
import { seeded } from "../../src/demo/samples/generate.js";
import { countRegExp, escapeRegExp } from "../counting.js";
import { exact } from "../report.js";
import type { Sample } from "../texts/catalog.js";
import { endToEnd, type EndToEnd } from "./contenders/ours.js";
import { fetchText, makeEditor } from "./editor.js";
import { measure, type Timed } from "./timing.js";

interface ModeRow {
  name: string;
  against: string;
  ours: Timed;
  other: Timed;
  /** How many of our matches the other finds, if that is not all of them. */
  comparableCount?: number;
}

/** The browser's engine knows no Unicode equivalence. */
const UNNORMALIZED = { normalize: false };

/** Evenly spread over the distinct matches of `shape`. */
function pick(text: string, shape: RegExp, count: number): string[] {
  const all = [...new Set(text.toLowerCase().match(shape))];
  return Array.from(
    { length: count },
    (_, index) => all[Math.floor(((index + 0.5) * all.length) / count)],
  );
}

async function termsRow(kind: string, search: EndToEnd, text: string, terms: string[]) {
  // An alternation takes its first term that fits, and we take the longest.
  const longestFirst = terms.toSorted((a, b) => b.length - a.length);
  const alternation = RegExp(longestFirst.map(escapeRegExp).join("|"), "gi");
  return {
    name: `${exact(terms.length)} ${kind}`,
    against: "an alternation",
    ours: await search({ search: terms.join(" ") }, { ...UNNORMALIZED, anyTerm: true }),
    other: await measure(() => countRegExp(text, alternation)),
  };
}

export async function identifierModes(sample: Sample): Promise<ModeRow[]> {
  const log = await fetchText(sample);
  const search = endToEnd(makeEditor(log));
  const rows: ModeRow[] = [];
  for (const size of [1000, 10_000])
    rows.push(await termsRow("identifiers", search, log, pick(log, /(?<=req=)\w+/g, size)));
  return rows;
}

export async function textModes(sample: Sample): Promise<ModeRow[]> {
  // The alternation would miss a long s and a Kelvin sign, and with the `u` flag it is 50 times slower.
  const text = (await fetchText(sample)).replace(/[\u017f\u212a]/g, "?");
  const start = text.slice(0, 2_000_000);
  const view = makeEditor(text);
  const search = endToEnd(view);
  const rows: ModeRow[] = [];
  for (const size of [5, 1000])
    rows.push(await termsRow("words of the text", search, text, pick(start, /[a-z]{6,}/g, size)));

  const [phrase] = pick(start, /(?<![a-z])[a-z][a-z ]{13}[a-z](?![a-z])/g, 1);
  rows.push({
    name: "15 letters, one error",
    against: "the exact query",
    ours: await search({ search: phrase }, { ...UNNORMALIZED, maxErrors: 1 }),
    comparableCount: (await findMatches(view)).filter(({ errors }) => errors === 0).length,
    other: await search({ search: phrase }, UNNORMALIZED),
  });

  const [word] = pick(start, /[a-z]{6,}/g, 1);
  const source = `(\\W)${word}\\w*\\1`;
  rows.push({
    name: `\`${source}\``,
    against: "RegExp on one string",
    ours: await search({ search: source, regexp: true }, UNNORMALIZED),
    other: await measure(() => countRegExp(text, RegExp(source, "gimu"))),
  });
  return rows;
}

/** The way that coverage is defined: a search of the text for every piece tried. */
function countPiecesByRescanning(text: string, pattern: string, minLength: number): number {
  const pieces = new Set<string>();
  for (let start = 0; start + minLength <= pattern.length;) {
    let end = start + minLength - 1;
    while (end < pattern.length && text.includes(pattern.slice(start, end + 1))) end++;
    if (end - start >= minLength) pieces.add(pattern.slice(start, end));
    start = end - start >= minLength ? end : start + 1;
  }
  return pieces.size;
}

export async function fragmentModes(sample: Sample): Promise<ModeRow[]> {
  const dna = await fetchText(sample);
  const random = seeded(3);
  const minFragment = 12;
  const gene = dna
    .slice(dna.length >> 1)
    .slice(0, 1000)
    .replace(/./g, (letter) => (random(40) ? letter : "ACGT"[random(4)]));
  return [
    {
      name: "Fragments of 1,000 letters",
      against: "rescanning with `includes`",
      ours: await endToEnd(makeEditor(dna))({ search: gene, caseSensitive: true }, { minFragment }),
      other: await measure(() => countPiecesByRescanning(dna, gene, minFragment)),
    },
  ];
}
