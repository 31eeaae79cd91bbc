import { Text } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { alphabets, check, foldings, rangesWithin, textOf } from "../../../testing/arbitraries.js";
import { Client, fullQuery } from "../../../testing/client.js";
import { spansIn, Spans } from "../../protocol/index.js";
import { findInView } from "./in-view.js";

const docOf = (text) => Text.of(text.split("\n"));
const starts = (spans) => spans.matches(null).map(({ from }) => from);

/** Up to three ranges in order, as folds and long lines leave them. */
function rangesIn(text, cuts) {
  const edges = [...new Set(cuts.map((cut) => cut % (text.length + 1)))].sort((a, b) => a - b);
  return edges.flatMap((from, i) => (i % 2 === 0 ? [{ from, to: edges[i + 1] ?? from }] : []));
}

test.each(alphabets.map((alphabet) => [alphabet.join(""), alphabet]))(
  "the marks found on the main thread are the worker's, in %j",
  (_, alphabet) => {
    // Runs put chains of overlapping matches, and piles of marks, across the excerpt's edges.
    const run = fc.tuple(textOf(alphabet, 2, 1), fc.nat(30)).map(([unit, n]) => unit.repeat(n));
    const texts = fc
      .array(fc.oneof(textOf(alphabet, 30), run), { minLength: 4, maxLength: 12 })
      .map((parts) => parts.join(""));
    const queries = fc.record({
      ...foldings,
      search: textOf(alphabet, 3, 1),
      wholeWord: fc.boolean(),
      wordChars: fc.constantFrom("", "-"),
      overlap: fc.boolean(),
      within: fc.oneof(fc.constant(null), rangesWithin),
    });
    const cuts = fc.array(fc.nat(600), { minLength: 2, maxLength: 6 });
    let marked = 0;
    const property = fc.property(texts, queries, cuts, (text, query, edges) => {
      const ranges = rangesIn(text, edges);
      const client = new Client(text, query, { blockLength: 50 });
      const { marks } = client.ask("view", { ranges, selection: { from: 0, to: 0 } });
      const expected = spansIn(new Spans(marks), ranges).matches(null);
      expect(findInView(docOf(text), ranges, client.query).matches(null)).toEqual(expected);
      marked += expected.length;
    });
    check(property);
    expect(marked).toBeGreaterThan(100);
  },
);

test("a query that overlaps itself is found from where the run before it starts", () => {
  for (const before of [500, 501]) {
    const doc = docOf(`${"x".repeat(90_000)}${"a".repeat(before + 100)}`);
    const from = 90_000 + before;
    const found = findInView(doc, [{ from, to: from + 3 }], fullQuery({ search: "aa" }));
    expect(starts(found)).toEqual(before === 500 ? [90_500, 90_502] : [90_500, 90_502, 90_504]);
  }
});

test.each([
  ["a run that starts far above", "a".repeat(1_000_000), { search: "aa" }],
  ["marks without end", "\u0301".repeat(1_000_000), { search: "a" }],
  ["a very long query", "ab".repeat(500_000), { search: "b".repeat(20_000) }],
  ["a regular expression", "ab".repeat(500_000), { search: "a", regexp: true }],
])("%s is left to the worker, with little read", (_, text, query) => {
  let read = 0;
  const doc = {
    length: text.length,
    sliceString: (from, to) => ((read += to - from), text.slice(from, to)),
  };
  expect(findInView(doc, [{ from: 500_000, to: 501_000 }], fullQuery(query))).toBeNull();
  expect(read).toBeLessThan(50_000);
});
