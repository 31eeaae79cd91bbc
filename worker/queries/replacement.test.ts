import { expect, test } from "vitest";
import { unescape } from "../protocol/index.js";
import { expandGroups, matchCase } from "./replacement.js";

test.each([
  ["$2$1", "ba"],
  ["$02 $21 $9 $0", "b b1 $9 $0"],
  ["$$1 $& $", "$1 ab $"],
  ["[$3][$<none>]", "[][]"],
  ["$<first> $<missing> $<toString>", "a $<missing> $<toString>"],
  ["$` $'", "$` $'"],
])("%s expands to %s", (template, expected) => {
  expect(expandGroups(template, /(?<first>a)(b)(?<none>c)?/.exec("xaby"))).toBe(expected);
});

test("captured text is not expanded again", () => {
  expect(expandGroups("<$1>", /(.+)/.exec("$& \\n"))).toBe("<$& \\n>");
});

test.each([
  ["cat", "dogHouse", "doghouse"],
  ["CAT", "dog", "DOG"],
  ["Cat", "dogHouse", "DogHouse"],
  ["C", "dog", "Dog"],
  ["cAt", "dogHouse", "dogHouse"],
  ["Кот", "«пёс»", "«Пёс»"],
  ["123", "Dog", "Dog"],
])("the shape of %s turns %s into %s", (matched, replacement, expected) => {
  expect(matchCase(replacement, matched)).toBe(expected);
});

test("only four escapes are known", () => {
  expect(unescape("\\n\\t\\r\\\\n\\x")).toBe("\n\t\r\\n\\x");
});
