import fc from "fast-check";
import { expect, test } from "vitest";
import { check, editsOf, placeEdit, textOf } from "../../../testing/arbitraries.js";
import { fullQuery } from "../../../testing/client.js";
import { findAll } from "../../engine.js";
import { Mirror } from "../../mirror/mirror.js";
import { runToEnd } from "../../protocol/index.js";
import { FoldTable } from "../../text/fold-table.js";
import { mirrorOf } from "../one-off.js";
import { chooseEngine } from "./choose.js";
import { compileRegExp } from "./syntax/compile.js";
import { staysInLine } from "./syntax/shape.js";
import { treeOf } from "./syntax/tree.js";

const ranges = (text, query) =>
  findAll(text, { regexp: true, ...query }).map(({ from, to }) => [from, to]);

function wholeTextMatches(text, search) {
  const matches = [];
  for (const { index, 0: found } of text.matchAll(new RegExp(search, "gimu"))) {
    if (found === "" && matches.at(-1)?.to === index) continue;
    matches.push({ from: index, to: index + found.length, precise: true });
  }
  return matches;
}

test("searching in sections equals one run over the whole text, through edits", () => {
  const alphabet = ["a", "b", "B", "é", " ", "\n", "\n"];
  // prettier-ignore
  const atoms = ["a", "b+", "a*", ".", "^", "$", "\\b", "\\s", "\\S", "[^a]", "[ab]?", "\\n", "\n", "|", "(?<=a)", "(?<!\\n)", "(?!b)", "(?=[^])", "\\W", "\\x0a", "[\\t-\\r]", "\\P{L}"];
  const property = fc.property(
    textOf(alphabet, 60),
    textOf(atoms, 4, 1),
    editsOf(alphabet),
    fc.nat(9),
    fc.boolean(),
    (text, pattern, edits, size, byBrowser) => {
      const search = byBrowser ? `()\\1${pattern}` : pattern;
      const query = fullQuery({ search, regexp: true });
      const mirror = new Mirror(FoldTable.for(query), { blockLength: size + 1 });
      mirror.splice(0, 0, text);
      const list = chooseEngine(query, null)(mirror);
      for (const change of [{ at: 0, removed: 0, insert: "" }, ...edits]) {
        const placed = placeEdit(text, change);
        text = placed.text;
        list.spliced(mirror.splice(placed.edit.from, placed.edit.to, placed.edit.insert));
        runToEnd(list.update());
        const expected = wholeTextMatches(text, search);
        expect(list.slice(0, list.count).matches(null)).toEqual(expected);
        const position = change.at % (text.length + 2);
        expect(list.countBefore(position)).toBe(
          expected.filter(({ from }) => from < position).length,
        );
      }
    },
  );
  check(property, 1000);
});

test.each([
  ["\\d+ ms$", true],
  ["(a)\\1[^\\n]", true],
  ["\\p{L}", true],
  ["\\s", false],
  ["[^x]", false],
  ["\\cJ", false],
  ["\\u{a}", false],
  ["\\-\\12", false],
  ["a\\z", false],
])("%s stays in its line: %s", (source, expected) => {
  expect(staysInLine(treeOf(compileRegExp({ search: source, caseSensitive: true })))).toBe(
    expected,
  );
});

test("within: a match must fit, and lookaround sees outside", () => {
  const within = [{ from: 2, to: 7 }];
  expect(ranges("ababab abab", { search: "(?<=b)ab", within })).toEqual([
    [2, 4],
    [4, 6],
  ]);
  expect(ranges("aaaaaa aaaa", { search: "a+", within })).toEqual([[2, 6]]);
});

test("whole word: a rejected match does not hide a later one", () => {
  expect(ranges("xa a a", { search: "a a", wholeWord: true })).toEqual([[3, 6]]);
  expect(ranges("да дата", { search: "д.", wholeWord: true })).toEqual([[0, 2]]);
});

test.each([
  ["\\55.", [[0, 3]]],
  [
    "()\\1\\B",
    [
      [0, 0],
      [1, 1],
      [3, 3],
    ],
  ],
])("%s never splits a surrogate pair", (search, expected) => {
  expect(ranges("-🐙", { search })).toEqual(expected);
});

test.each([
  ["\\p{L}\\-\\p{L}", "é-à"],
  ["\\_.\\ \\é", "_🐙 é"],
  ["[\\_\\p{L}]+\\e", "_é\x1b"],
  ["{\\p{L}{2}}]", "{éà}]"],
  ["^[\\w-.]+\\p{L}", "a-.é"],
  ["[+-\\d]\\p{L}[a\\-z]", "-é-"],
  ["a{1\\,2}.", "a{1,2}🐙"],
])("the slips in %s are forgiven, and Unicode stays on", (search, text) => {
  expect(findAll(text, { search, regexp: true })).toEqual([
    { from: 0, to: text.length, precise: true },
  ]);
});

test("an invalid pattern says why", () => {
  expect(() => ranges("a", { search: "(a" })).toThrow(
    "Invalid regular expression: Unterminated group.",
  );
});

test("within: a match that runs out of its range ends that range, with no more tries", () => {
  const query = fullQuery({
    search: "[a ]+",
    regexp: true,
    within: [
      { from: 0, to: 500 },
      { from: 1001, to: 1004 },
    ],
  });
  const list = chooseEngine(query, null)(mirrorOf(`${"a ".repeat(500)}!aaa!`, query));
  expect([...list.update()].length).toBeLessThan(5);
  expect(list.slice(0, 9).matches(null)).toEqual([{ from: 1001, to: 1004, precise: true }]);
});

test.each(["", "()\\1"])("within: a line break does not hold the next line's start %s", (end) => {
  const starts = (search, ...edges) => {
    const within = edges.map(([from, to]) => ({ from, to }));
    return ranges("a\nb\n\nc", { search: search + end, within }).map(([from]) => from);
  };
  expect(starts("^", [0, 4])).toEqual([0, 2]);
  expect(starts("$", [0, 4])).toEqual([1, 3]);
  expect(starts("$", [0, 3])).toEqual([1, 3]);
  expect(starts("^", [0, 2], [2, 4])).toEqual([0, 2]);
  expect(starts("^", [0, 2], [5, 6])).toEqual([0, 5]);
  expect(starts("^", [2, 2])).toEqual([2]);
});
