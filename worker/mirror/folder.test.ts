import fc from "fast-check";
import { expect, test } from "vitest";
import { Kernels } from "../kernels/kernels.js";
import { alphabets, check, foldings, textOf } from "../testing/arbitraries.js";
import { Folder } from "./folder.js";
import { foldUnit, isContinuer, isUnifiedHan } from "./folding.js";
import { decode, encode } from "./wtf8.js";

const { bulkFolder } = Kernels.load();
const everyFolding = Array.from({ length: 8 }, (_, bits) => ({
  caseSensitive: Boolean(bits & 1),
  ignoreAccents: Boolean(bits & 2),
  normalize: Boolean(bits & 4),
}));
const codes = Array.from({ length: 0x10000 }, (_, code) => code);

function expectSameInBulk(text, folding) {
  const source = encode(text);
  const folded = (bulk) => {
    const { bytes, irregular } = Folder.for(folding).fold(source, bulk);
    return [bytes, irregular].map((part) => Buffer.from(part.slice().buffer).toString("hex"));
  };
  const expected = folded();
  // The second time, the kernel knows the code points.
  expect(folded(bulkFolder)).toEqual(expected);
  expect(folded(bulkFolder)).toEqual(expected);
}

test.each(everyFolding)(
  "the kernel folds every code point as the table does under %j",
  (folding) => {
    expectSameInBulk(codes.map((code) => String.fromCharCode(code)).join("") + "𐐀𝐚", folding);
  },
);

test("the kernel folds as the table does, wherever its chunk ends", () => {
  const property = fc.property(
    textOf(alphabets.flat(), 60),
    fc.nat(120),
    fc.boolean(),
    fc.record(foldings),
    (text, short, atEdge, folding) =>
      expectSameInBulk("Z".repeat(atEdge ? bulkFolder.maxBytes - short : short) + text, folding),
  );
  check(property);
});

test("the Chinese characters that are taken to fold to themselves do", () => {
  const han = codes.filter(isUnifiedHan);
  const text = String.fromCharCode(...han);
  expect(han.some(isContinuer)).toBe(false);
  for (const folding of everyFolding) {
    expect(foldUnit(text, folding)).toBe(text);
    expect(decode(Folder.for(folding).foldString(text))).toBe(text);
  }
});
