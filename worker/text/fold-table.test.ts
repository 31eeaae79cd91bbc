import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { alphabets, check, foldings, textOf } from "../../testing/arbitraries.js";
import { fullQuery } from "../../testing/client.js";
import { Kernels } from "../kernels/kernels.js";
import { encode, foldingOf } from "../protocol/index.js";
import { isContinuer } from "./characters.js";
import { FoldTable } from "./fold-table.js";
import { foldsWithPrevious, foldUnit, UNIFIED_HAN } from "./folding.js";
import { decode } from "./wtf8.js";

const { bulkFolding, layout } = Kernels.load();
const everyFolding = Array.from({ length: 8 }, (_, bits) => ({
  ...foldingOf(fullQuery({ search: "" })),
  ignoreTypography: bits === 3 || bits === 6,
  caseSensitive: Boolean(bits & 1),
  ignoreAccents: Boolean(bits & 2),
  normalize: Boolean(bits & 4),
}));
const charactersFrom = (first, length) =>
  Array.from({ length }, (_, index) => String.fromCodePoint(first + index));

/** Returns how many bytes the kernels had to leave to the fold table once they knew the text. */
function expectSameInBulk(text, folding, bulk = bulkFolding) {
  const source = encode(text);
  const foldTable = FoldTable.for(folding);
  const hexOf = ({ bytes, irregular }) =>
    [bytes, irregular.gaps, irregular.ids].map((part) =>
      Buffer.from(part.slice().buffer).toString("hex"),
    );
  const inBulk = () => {
    const { bytes, irregular } = bulk.fold(source, foldTable);
    return hexOf({ bytes: folding.caseSensitive ? bytes : bulk.lowerCase(bytes), irregular });
  };
  const expected = hexOf(foldTable.fold(source));
  expect(inBulk()).toEqual(expected);
  const fold = vi.spyOn(foldTable, "fold");
  expect(inBulk()).toEqual(expected);
  const leftOver = fold.mock.calls.reduce((sum, [part]) => sum + part.length, 0);
  fold.mockRestore();
  return leftOver;
}

test.each(everyFolding)(
  "the kernels fold every code point as the table does under %j",
  (folding) => {
    for (let first = 0; first < 0x20000; first += 0x2000) {
      const text = charactersFrom(first, 0x2000).join(" ");
      expect(expectSameInBulk(text, folding, Kernels.load().bulkFolding)).toBe(0);
    }
  },
);

test("the kernels fold as the table does, wherever a part ends", () => {
  const property = fc.property(
    textOf([...alphabets.flat(), ..."कि्ष़ाোกีุ้بَّﷺ\0\u{e0067}\ufe0f"], 60),
    fc.nat(200),
    fc.boolean(),
    fc.record(foldings),
    (text, short, atEdge, folding) =>
      void expectSameInBulk(
        "Z".repeat(atEdge ? layout.FOLD_SPAN - short : short % 3) + text,
        folding,
      ),
  );
  check(property, 500);
});

test.each([
  ["Hindi", "क्षत्रिय ज़िंदगी में हूँ "],
  ["Thai", "น้ำที่อยู่ "],
  ["Korean", "대한민국 서울 "],
  ["vowelled Arabic", "مُحَمَّدٌ "],
  ["decomposed Vietnamese", "Việt Nam ỚT ".normalize("NFD")],
  ["emoji", "🐙🐙🐙🐙🐙❤️👍🏽 "],
])("the kernels alone fold %s that they have seen", (_, words) => {
  for (const folding of everyFolding) expect(expectSameInBulk(words.repeat(2000), folding)).toBe(0);
});

test.each([
  ["a long run of marks", `é${"\u0301".repeat(20_000)}É`],
  ["joined emoji", "👩‍💻 ".repeat(5000)],
  ["text that grows elevenfold", "ﷺ".repeat(10_000)],
  [
    "more segments than there is room for",
    charactersFrom(0xac00, 11_172)
      .map((c) => `${c}${c}\u0301`)
      .join(""),
  ],
])("the table takes over for %s", (_, text) => {
  expect(expectSameInBulk(text, everyFolding[4], Kernels.load().bulkFolding)).toBeGreaterThan(0);
});

test.each(["any", "none"])(
  "the kernels alone fold ASCII's white space under spacing %s",
  (spacing) => {
    const text = `Héllo  wörld,\r\n\tПривет 서울\f\v${" ".repeat(40)}x \n`.repeat(500);
    for (const folding of everyFolding)
      expect(expectSameInBulk(text, { ...folding, spacing })).toBe(0);
    for (const length of [300, 20_000])
      expectSameInBulk(`a${" ".repeat(length)}`.repeat(60), { ...everyFolding[4], spacing });
  },
);

test.each(["any", "none"])(
  "under spacing %s, any code point between two spaces folds as the table has it",
  (spacing) => {
    const folding = { ...everyFolding[6], spacing };
    const odd = charactersFrom(0, 0x10000).filter((character) =>
      /[\p{Z}\p{Cf}\p{Cc}\p{Sk}\p{Lm}\u0300-\u036f]/u.test(character),
    );
    for (const character of odd)
      expectSameInBulk(`a ${character} b${character}  ${character}`, folding);
  },
);

test("the kernels have room for every Korean syllable", () => {
  const text = charactersFrom(0xac00, 11_172).join("");
  expect(expectSameInBulk(text, everyFolding[4], Kernels.load().bulkFolding)).toBe(0);
});

test("among the emoji and ideographs, only what the kernels know of goes on with a character", () => {
  const characters = charactersFrom(0x1f000, 0x21000);
  expect(characters.filter((character) => isContinuer(character.codePointAt(0)))).toEqual([
    ...charactersFrom(0x1f1e6, 26),
    ...charactersFrom(0x1f3fb, 5),
  ]);
});

test("whatever composes with the code point before it is folded with that one", () => {
  const later = charactersFrom(0, 0x30000)
    .filter((character) => character.normalize("NFC") === character)
    .flatMap((character) => [...character.normalize("NFD")].slice(1));
  expect(later).toContain("\u09be");
  expect(later.filter((mark) => !foldsWithPrevious(mark.codePointAt(0)))).toEqual([]);
});

test("text with any mark in it folds to its normal form", () => {
  const marks = charactersFrom(0, 0x20000).filter((mark) => isContinuer(mark.codePointAt(0)));
  const foldTable = FoldTable.for(everyFolding[5]);
  const text = marks.map((mark) => `é${mark}\u0323 क\u0345${mark} ᾳ${mark}${mark}`).join(" ");
  expect(decode(foldTable.foldString(text))).toBe(text.normalize("NFKD"));
  expectSameInBulk(text, foldTable.folding, Kernels.load().bulkFolding);
});

test("the Chinese characters that are taken to fold to themselves do", () => {
  const han = charactersFrom(UNIFIED_HAN.first, UNIFIED_HAN.last + 1 - UNIFIED_HAN.first);
  const text = han.join("");
  expect(han.some((character) => isContinuer(character.codePointAt(0)))).toBe(false);
  for (const folding of everyFolding) {
    expect(foldUnit(text, folding)).toBe(text);
    expect(decode(FoldTable.for(folding).foldString(text))).toBe(text);
  }
});
