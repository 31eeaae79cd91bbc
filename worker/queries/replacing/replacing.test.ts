import { expect, test } from "vitest";
import { unescape } from "../../protocol/index.js";
import { matchCase, Replacement } from "./template.js";

function groupsOf(match) {
  return {
    count: match.length,
    textOf: (group) => match[group],
  };
}

/** By group number. It takes the groups' texts to differ. */
const namesOf = (match) =>
  [...match].map((text, group) =>
    Object.keys(match.groups ?? {}).find((name) => group > 0 && match.groups[name] === text),
  );

const expandGroups = (text, match, settings = {}) =>
  new Replacement({ text, literal: false, extended: false, ...settings }, namesOf(match)).expand(
    groupsOf(match),
  ).text;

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

test.each([
  ["$0|\\2\\1|\\9", "ab|ba|\\9"],
  ["\\U$1x\\E$2", "AXb"],
  ["\\u\\L$&XY \\l\\UÉÉ", "Abxy éÉ"],
  ["\\u$3$2", "B"],
  ["${1}0 ${0} ${02} \\g<2>1 \\g<0> [${3}]", "a0 ab b b1 ab []"],
  ["${21} \\g<21> ${name} \\g<name> ${} ${1", "${21} \\g<21> ${name} \\g<name> ${} ${1"],
  ["$${1} \\\\g<1> ${$1} \\g<$2>", "${1} \\g<1> ${a} \\g<b>"],
  ["\\\\1 \\\\U$$0\\t", "\\1 \\U$0\t"],
])("extended, %s expands to %s", (template, expected) => {
  expect(expandGroups(template, /(a)(b)(c)?/.exec("ab"), { extended: true })).toBe(expected);
});

test.each([
  [undefined, "a\\r\\nb\\rc\\nd", "a\nb\nc\nd"],
  ["\r\n", "a\\r\\nb\\rc\\nd", "a\nb\rc\nd"],
  ["\n", "a\\r\\nb", "a\r\nb"],
  ["\r", "a\\rb", "a\nb"],
])(
  "with the line separator %j, the line breaks of %s are %j",
  (lineSeparator, template, expected) => {
    expect(expandGroups(template, /x/.exec("x"), { lineSeparator })).toBe(expected);
  },
);

test.each([
  ["$<a$>|$<$b>|$<$1>|${a$}|\\g<a$>|${1}", false, "x|y|$<x>|${a$}|\\g<a$>|${1}"],
  ["$<a$>|${a$}|${$b}|\\g<a$>|\\U${é}", true, "x|x|y|x|Z"],
])("with a $ in names, %s and extended %s gives %s", (template, extended, expected) => {
  const match = /(?<a$>x)(?<$b>y)(?<é>z)/.exec("xyz");
  expect(expandGroups(template, match, { extended })).toBe(expected);
});

test("captured text is not expanded again", () => {
  expect(expandGroups("<$1>", /(.+)/.exec("$& \\n"))).toBe("<$& \\n>");
  expect(expandGroups("$1", /(.+)/.exec("\\U$0"), { extended: true })).toBe("\\U$0");
});

test.each([
  ["cat", "dogHouse", "doghouse"],
  ["CAT", "dog", "DOG"],
  ["Cat", "dogHouse", "DogHouse"],
  ["C", "dog", "Dog"],
  ["cAt", "dogHouse", "dogHouse"],
  ["Кот", "«пёс»", "«Пёс»"],
  ["123", "Dog", "Dog"],
  ["Red-Fox", "blue-jay", "Blue-Jay"],
  ["RED_fox", "blue jay", "BLUE jay"],
  ["Red-Fox", "big blue jay", "Big blue jay"],
  ["A-B", "blue-jay", "BLUE-JAY"],
  ["userName", "AccountId", "accountId"],
])("the shape of %s turns %s into %s", (matched, replacement, expected) => {
  expect(matchCase(replacement, matched)).toBe(expected);
});

test("only four escapes are known", () => {
  expect(unescape("\\n\\t\\r\\\\n\\x")).toBe("\n\t\r\\n\\x");
});
