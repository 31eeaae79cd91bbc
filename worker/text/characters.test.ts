// Characters, words and case, held to sources that share no code with ours.
import { expect, test } from "vitest";
import { Client } from "../../testing/client.js";
import { findAll, wordsOf } from "../engine.js";

const everyCharacter = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code));
const ranges = (text, query) => findAll(text, query).map(({ from, to }) => [from, to]);

test.each([true, false])(
  "letters that a regexp takes for one are found as one, normalize %s",
  (normalize) => {
    const cased = everyCharacter.filter((one) => /\p{Cased}|\p{CWCF}/u.test(one));
    const text = cased.join(" ");
    const missed = cased.filter((search) => {
      const equals = [...text.matchAll(new RegExp(search, "giu"))].map(([found]) => found);
      if (equals.length === 1) return false;
      const found = findAll(equals.join("\n"), { search: equals[0], normalize });
      return found.length !== equals.length;
    });
    expect(missed).toEqual([]);
    expect([
      ranges("ß", { search: "ss", normalize }),
      ranges("ı", { search: "i", normalize }),
    ]).toEqual([[], []]);
  },
);

const CHARACTERS = [
  "q\u0301",
  "x\u0323\u0302",
  "שָׁ",
  "بَّ",
  "ड\u093c",
  "ก่",
  "葛\u{e0100}",
  "👍🏽",
  "❤\ufe0f",
  "#\ufe0f\u20e3",
  "🇩🇪",
  "👩🏽‍💻",
  "👨‍👩‍👧‍👦",
  "🏳\ufe0f‍🌈",
  "🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}",
];

test.each(CHARACTERS)("no part of %s is a precise match, wherever blocks end", (character) => {
  const text = `a${character.repeat(3)}`;
  const whole = [0, 1, 2].map((i) => ({
    from: 1 + i * character.length,
    to: 1 + (i + 1) * character.length,
  }));
  expect([...new Intl.Segmenter().segment(text)]).toHaveLength(4);
  const parts = [...character].filter((part) => !/\p{M}/u.test(part));
  for (const normalize of [true, false]) {
    for (const blockLength of [1, 3, 100]) {
      const matches = (search) =>
        new Client(text, { search, normalize }, { blockLength }).matches();
      expect(matches(character)).toEqual(whole.map((range) => ({ ...range, precise: true })));
      for (const part of parts)
        expect(matches(part)).toEqual(whole.map((range) => ({ ...range, precise: false })));
    }
  }
});

test("flags are paired from the start of their run, however long", () => {
  const found = findAll(`x${"🇩🇪".repeat(100)}`, { search: "🇪🇩" });
  expect(found.filter(({ precise }) => precise)).toEqual([]);
  expect(
    findAll(`x${"🇩🇪".repeat(100)}`, { search: "🇩🇪" }).filter(({ precise }) => precise),
  ).toHaveLength(100);
});

test.each([
  ["สุข", "ส"],
  ["कि", "क"],
  ["a\u200db", "\u200d"],
  ["q\u0301", "\u0301"],
  ["❤\ufe0f", "\ufe0f"],
  [" \u0301", " "],
])("in %s, %j can be replaced on its own", (text, search) => {
  expect(findAll(text, { search }).map(({ precise }) => precise)).toEqual([true]);
});

test.each([
  ["सत्य", "सत", 0],
  ["தமிழ்", "தமிழ", 0],
  ["كتبَ", "كتب", 0],
  ["می\u200cخواهم", "می", 0],
  ["می\u200cخواهم", "خواهم", 0],
  ["می\u200c ", "می", 1],
  ["❤\ufe0flove", "love", 1],
])("whole word in %s finds %s %i times, in every kind of search", (text, search, count) => {
  for (const kind of [{ normalize: false }, { regexp: true }, { anyTerm: true }]) {
    const found = findAll(text, { search, wholeWord: true, ...kind });
    expect(found.filter(({ precise }) => precise)).toHaveLength(count);
  }
});

test("suggestions keep words with marks and joiners whole", () => {
  const words = wordsOf("सत्य می\u200cخواهم");
  expect([...words.complete("सत"), ...words.complete("می")].map(({ word }) => word)).toEqual([
    "सत्य",
    "می\u200cخواهم",
  ]);
});

test("ignoring typography, every script's digits are the ASCII ones", () => {
  for (const numberingSystem of Intl.supportedValuesOf("numberingSystem")) {
    const text = (9876543210).toLocaleString("en", { numberingSystem, useGrouping: false });
    if (!/^\p{Nd}+$/u.test(text)) continue;
    expect(ranges(text, { search: "9876543210", ignoreTypography: true }), numberingSystem).toEqual(
      [[0, text.length]],
    );
  }
});

test.each(["any", "none"])(
  "with spacing %s, a run of white space may span many blocks",
  (spacing) => {
    const text = `a${" \n".repeat(500)}b`;
    const client = new Client(text, { search: "x" }, { blockLength: 7 });
    client.matches();
    client.setQuery({ search: "a b", spacing });
    expect(client.matches()).toEqual([{ from: 0, to: text.length, precise: true }]);
    client.edit({ at: 400, removed: 0, insert: "b a" });
    expect(client.matches().map(({ from, to }) => [from, to])).toEqual([
      [0, 401],
      [402, text.length + 3],
    ]);
  },
);

test("a regexp cannot ignore typography or spacing", () => {
  expect(() => findAll("a", { search: "a", regexp: true, spacing: "any" })).toThrow(
    '"regexp" cannot be combined with "spacing".',
  );
  expect(() => findAll("a", { search: "a", spacing: "some" })).toThrow('"spacing" must be');
});
