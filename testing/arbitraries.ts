import fc from "fast-check";

/** Checks a property with a fixed seed. SEED and RUNS (a multiplier) explore further. */
export function check(property, runs = 300) {
  const seed = Number(process.env.SEED ?? 1);
  return fc.assert(property, { seed, numRuns: runs * Number(process.env.RUNS ?? 1) });
}

export const textOf = (pieces, maxLength, minLength = 0) =>
  fc
    .array(fc.constantFrom(...pieces), { minLength, maxLength, size: "max" })
    .map((parts) => parts.join(""));

/** Few enough pieces in each that matches are common. */
// prettier-ignore
export const alphabets = [
  ["a", "b"],
  ["a", "a", "A", "b", " ", "\n", "_", "-"],
  ["e", "é", "É", "\u0301", "\u0323", "\u0302", "ệ", " ", "´", "x"],
  ["f", "i", "ﬁ", "ﬀ", "İ", "I", "ı", ".", "…", " ", "\u00a0"],
  ["σ", "ς", "Σ", "ß", "s", "S", "ẞ", "Ⱥ", "²", "2", "㎒", "z"],
  ["🐙", "\ud83d", "\udc19", "\ufffd", "𝐚", "a", "𐐀", "𐐨", "\ud834", "\udd65", "\u200d"],
  ["서", "\u1109", "\u1165", "\u11af", "が", "か", "\u3099", "ｶ", "ﾞ", "北", "，", "\ufeff"],
  ["и", "й", "Й", "д", " ", "क", "ि", "\u093c", "ש", "\u05b8", "ﷺ"],
  ["q", "\u0301", "स", "\u094d", "ा", "\u200c", "\u200d", "ก", "\u0e38", "\u0e49", " ", "-"],
  ["👍", "🏽", "👩", "💻", "\u200d", "\ufe0f", "🇩", "🇪", "1", "\u20e3", " ", "a"],
  ["a", "b", " ", " ", " ", "\n", "\u3000", "\u00ad", "\u200b", "\u0301"],
  ["'", "’", "-", "—", "\u00ad", "\u0640", "ね", "ネ", "ﾈ", "٤", "4", " "],
];

export const editsOf = (alphabet) =>
  fc.array(fc.record({ at: fc.nat(200), removed: fc.nat(12), insert: textOf(alphabet, 10) }), {
    maxLength: 6,
  });

export const rangesWithin = fc.option(
  fc.array(
    fc.tuple(fc.nat(60), fc.nat(40)).map(([from, length]) => ({ from, to: from + length })),
    { maxLength: 3 },
  ),
  { freq: 2 },
);

export const foldings = {
  caseSensitive: fc.boolean(),
  ignoreAccents: fc.boolean(),
  ignoreTypography: fc.boolean(),
  spacing: fc.constantFrom("exact", "exact", "any", "none"),
  normalize: fc.constantFrom(true, true, false),
};

/** Places an edit from `editsOf` in a text. */
export function placeEdit(text, { at, removed, insert }) {
  const from = at % (text.length + 1);
  const to = Math.min(from + removed, text.length);
  return { edit: { from, to, insert }, text: text.slice(0, from) + insert + text.slice(to) };
}
