// Queries are taken from the text by rule, so that none is chosen for being fast.

export const byteLength = (text) => new TextEncoder().encode(text).length;

export function repeatTo(text, megabytes) {
  const unit = text.endsWith("\n") ? text : `${text}\n`;
  return unit.repeat(Math.max(1, Math.round((megabytes * 1e6) / byteLength(unit))));
}

function mostCommon(items) {
  const counts = new Map();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/** Up to `bytes` bytes from one line, the first past the text's middle that is long enough. */
function excerpt(text, bytes) {
  const lines = text.split("\n").map((line) => line.trim());
  const fromMiddle = [...lines.slice(lines.length >> 1), ...lines];
  const line =
    fromMiddle.find((candidate) => byteLength(candidate) >= bytes) ??
    lines.reduce((longest, candidate) => (candidate.length > longest.length ? candidate : longest));
  let taken = "";
  for (const character of line.slice(line.length > 4 * bytes ? line.length >> 1 : 0)) {
    if (byteLength(taken + character) > bytes) break;
    taken += character;
  }
  return taken;
}

export function queriesFor(text) {
  const sample = text.slice(0, 300_000).toLowerCase();
  const spaced =
    /\p{L}{3} \p{L}{3} \p{L}{3} /u.test(sample.slice(0, 3000)) && !/\p{sc=Han}/u.test(sample);
  const word = mostCommon(sample.match(spaced ? /(?<!\p{L})\p{L}{3}(?!\p{L})/gu : /\p{L}{3}/gu));
  const rare = excerpt(text, 18);
  return [
    { kind: "letter", search: mostCommon(sample.match(/\p{L}/gu)) },
    { kind: "common", search: word },
    ...(spaced ? [{ kind: "whole word", search: word, wholeWord: true }] : []),
    { kind: "rare", search: rare },
    { kind: "rare, match case", search: rare, caseSensitive: true },
    { kind: "absent", search: [...rare].reverse().join("") },
    { kind: "long", search: excerpt(text, 64) },
    { kind: "very long", search: excerpt(text, 256) },
  ];
}

/** Texts in which the filter lets nearly every window through, or every window matches. */
export const hostileRows = [
  {
    unit: `${"a".repeat(99_999)}\n`,
    kind: "a…aba…a in a run of a",
    search: `${"a".repeat(31)}b${"a".repeat(32)}`,
  },
  {
    unit: `${"ab".repeat(49_999)}\n`,
    kind: "abab…bb…ab in a run of ab",
    search: `${"ab".repeat(16)}b${"ab".repeat(16)}`,
  },
  { unit: `${"a".repeat(99_999)}\n`, kind: "256 a in a run of a", search: "a".repeat(256) },
];
