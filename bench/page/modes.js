// The kinds of search other than one plain text, each end to end.
import { findMatches } from "codemirror-worker-search";
import { logLines, seeded } from "../../src/demo/samples/generate.js";
import { countRegExp, endToEnd, escapeRegExp } from "./contenders.js";
import { repeatTo } from "./texts.js";
import { measure } from "./timing.js";

/** Evenly spread over the distinct matches of `shape`. */
function sample(corpus, shape, count) {
  const all = [...new Set(corpus.toLowerCase().match(shape))];
  return Array.from(
    { length: count },
    (_, index) => all[Math.floor(((index + 0.5) * all.length) / count)],
  );
}

/** The way that coverage is defined: a search of the text for every piece tried. */
function countPiecesByRescanning(text, pattern, minLength) {
  const pieces = new Set();
  for (let start = 0; start + minLength <= pattern.length;) {
    let end = start + minLength - 1;
    while (end < pattern.length && text.includes(pattern.slice(start, end + 1))) end++;
    if (end - start >= minLength) pieces.add(pattern.slice(start, end));
    start = end - start >= minLength ? end : start + 1;
  }
  return pieces.size;
}

/** `giu` folds case by Unicode's rules, as a regexp in the bar does; `gi` is the quickest way. */
async function againstAlternation(kind, ours, text, terms) {
  const name = `${terms.length.toLocaleString("en-US")} ${kind}`;
  const rows = [];
  for (const flags of ["gi", "giu"]) {
    const other = await countRegExp(text, new RegExp(terms.map(escapeRegExp).join("|"), flags));
    rows.push({ name, against: `alternation, \`${flags}\``, ours, other, sameCount: true });
  }
  return rows;
}

export async function identifierRows({ megabytes }) {
  const source = logLines();
  const lines = Array.from({ length: (megabytes * 1e6) / 85 }, () => source.next().value);
  const log = lines.join("\n");
  const count = endToEnd(log);
  const rows = [];
  for (const size of [1000, 10_000]) {
    const terms = sample(log, /(?<=req=)\w+/g, size);
    const ours = await count({ search: terms.join(" ") }, { anyTerm: true });
    rows.push(...(await againstAlternation("identifiers in a log", ours, log, terms)));
  }
  return rows;
}

export async function modeRows({ corpora, megabytes }) {
  const corpus = corpora.English;
  const text = repeatTo(corpus, megabytes);
  const count = endToEnd(text);
  const exactly = { normalize: false };
  const rows = [];
  for (const size of [5, 1000]) {
    const terms = sample(corpus, /[a-z]{6,}/g, size).sort((a, b) => b.length - a.length);
    const ours = await count({ search: terms.join(" ") }, { ...exactly, anyTerm: true });
    rows.push(...(await againstAlternation("words of the text", ours, text, terms)));
  }
  for (const search of sample(corpus, /(?<![a-z])[a-z][a-z ]{13}[a-z](?![a-z])/g, 3)) {
    const ours = await count({ search }, { ...exactly, maxErrors: 1 });
    // Every near match that is exact must be one of the exact query's.
    const near = (await findMatches(count.view)).filter(({ errors }) => errors === 0).length;
    const other = await count({ search }, exactly);
    if (near !== other.count)
      throw new Error(`"${search}" has ${other.count} matches, but ${near} with no error.`);
    rows.push({ name: "15 letters, one error", against: "the exact query", ours, other });
  }
  const [word] = sample(corpus, /[a-z]{6,}/g, 1);
  for (const [name, search, caseSensitive] of [
    ["A regexp with no rare text", "\\b[A-Z]\\w+ing\\b", true],
    ["A regexp with a word of the text", `\\w* ?${word}\\w*`, false],
  ]) {
    rows.push({
      name,
      against: "RegExp on one string",
      ours: await count({ search, regexp: true, caseSensitive }, exactly),
      other: await countRegExp(text, new RegExp(search, caseSensitive ? "gmu" : "gimu")),
      sameCount: true,
    });
  }

  const random = seeded(3);
  const dna = corpora.DNA;
  const gene = dna
    .slice(500_000, 501_000)
    .replace(/./g, (letter) => (random(40) ? letter : "ACGT"[random(4)]));
  rows.push({
    name: "Fragments of 1,000 letters, in 1 MB",
    against: "rescanning with `includes`",
    ours: await endToEnd(dna)({ search: gene, caseSensitive: true }, { minFragment: 12 }),
    other: await measure(() => countPiecesByRescanning(dna, gene, 12)),
    sameCount: true,
  });
  return rows;
}
