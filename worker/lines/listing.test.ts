import fc from "fast-check";
import { expect, test } from "vitest";
import { check, editsOf, rangesWithin, textOf } from "../../testing/arbitraries.js";
import { Client } from "../../testing/client.js";
import { Spans } from "../protocol/index.js";

/** Every line with its place, and whether it is listed. */
function oracle(text, matches, { invert, context, omitsEmptyEnd }) {
  let from = 0;
  const all = text.split("\n").map((line, index) => {
    const [start, end] = [from, from + line.length];
    from = end + 1;
    const isTouched = matches.some(
      (match) => match.from <= end && Math.max(match.from, match.to - 1) >= start,
    );
    return { number: index + 1, from: start, text: line, isChosen: isTouched !== invert };
  });
  if (omitsEmptyEnd && all.at(-1).text === "") all.pop();
  return all.filter((_, index) =>
    all.slice(Math.max(index - context, 0), index + context + 1).some(({ isChosen }) => isChosen),
  );
}

const letters = ["a", "a", "b", "é", "🐙", " ", "\n", "\n"];
const word = (least) => textOf(["a", "b", "é", "\n"], least + 2, least);
const queries = {
  plain: fc.record({
    search: word(1),
    overlap: fc.boolean(),
    wholeWord: fc.boolean(),
    within: rangesWithin,
  }),
  "any spacing": fc.constant({ search: "a b", spacing: "any" }),
  terms: fc.record({
    search: fc.constant('b é "a\n\na" "\na"'),
    anyTerm: fc.constant(true),
    overlap: fc.boolean(),
  }),
  typos: fc.record({ search: word(3), maxErrors: fc.constant(1) }),
  fragments: fc.record({ search: word(4), minFragment: fc.constant(2) }),
  regexp: fc.record({
    search: fc.constantFrom("^", "$", "^$", "b[^]*?é", "a\\n", "\\s+", "(?<=b)\\n+a", "[^]+"),
    regexp: fc.constant(true),
  }),
};

test.each(Object.keys(queries))(
  "the lines and rows equal an oracle's, through edits: %s",
  (kind) => {
    const filter = fc.record({
      invert: fc.boolean(),
      omitsEmptyEnd: fc.boolean(),
      context: fc.constantFrom(0, 0, 1, 3),
    });
    const page = fc.record({ offset: fc.nat(8), limit: fc.nat(8) });
    const property = fc.property(
      textOf(letters, 70),
      queries[kind],
      filter,
      page,
      fc.nat(12),
      editsOf(letters),
      (text, query, chosen, some, size, edits) => {
        const client = new Client(text, query, { blockLength: size + 1, wasm: false });
        for (const edit of [null, ...edits]) {
          if (edit) client.edit(edit);
          const matches = client.matches();
          const expected = oracle(client.text, matches, chosen);
          const paged = expected.slice(some.offset, some.offset + some.limit);
          expect(client.ask("rows", { ...chosen, ...some, columns: 400 })).toMatchObject(
            paged.map(({ number, from, text }) => ({ number, from, text })),
          );
          const position = (some.offset * 9) % (client.text.length + 1);
          const before = expected.filter((line) => line.from + line.text.length < position).length;
          expect(client.ask("rowAt", { ...chosen, position })).toBe(before);
          const around = client.ask("rows", {
            ...chosen,
            origin: position,
            offset: -1,
            limit: 2,
            columns: 400,
          });
          expect(around.map(({ index, number }) => [index, number])).toEqual(
            expected
              .map(({ number }, index) => [index, number])
              .slice(Math.max(before - 1, 0))
              .slice(0, 2),
          );
          const { starts, total } = client.ask("lines", { ...chosen, offset: 0, limit: Infinity });
          expect([[...starts], total]).toEqual([expected.map(({ from }) => from), expected.length]);
          if (!query.anyTerm) continue;
          const { termCounts } = client.ask("view", { ranges: [], selection: { from: 0, to: 0 } });
          expect([...termCounts]).toEqual(
            [0, 1, 2, 3].map((term) => matches.filter((match) => match.term === term).length),
          );
        }
      },
    );
    check(property, 120);
  },
);

test("a long line is cut around its match, and never inside a character", () => {
  const client = new Client(`${"🐙".repeat(500)}-needle${"🐙".repeat(500)}`, { search: "needle" });
  const [row] = client.ask("rows", {
    invert: false,
    context: 0,
    offset: 0,
    limit: 1,
    columns: 120,
  });
  expect(row).toMatchObject({
    isCutBefore: true,
    isCutAfter: true,
    text: expect.stringMatching(/^(🐙)+-needle(🐙)+$/u),
  });
  expect(new Spans(row.marks).matches(null)).toMatchObject([{ from: 1001, to: 1007 }]);
});

test("the first rows do not wait for the rest of the document", () => {
  const client = new Client("a\n".repeat(50_000), { search: "a" }, { blockLength: 100 });
  client.matches();
  expect(
    [...client.slices("rows", { invert: false, context: 0, offset: 0, limit: 10, columns: 80 })]
      .length,
  ).toBeLessThan(20);
});

test("after an append or a trim, only the blocks there are listed again", () => {
  const client = new Client("a b\nb\n".repeat(20_000), { search: "a" }, { blockLength: 100 });
  const filter = { invert: false, context: 0 };
  expect([...client.slices("countRows", filter)].length).toBeGreaterThan(1000);
  for (const [edit, rows] of [
    [{ at: 120_000, removed: 0, insert: "a\n" }, 20_001],
    [{ at: 0, removed: 12, insert: "" }, 19_999],
  ]) {
    client.edit(edit);
    expect([...client.slices("countRows", filter)].length).toBeLessThan(20);
    expect(client.ask("countRows", filter)).toBe(rows);
  }
});

test("blocks that are not listed again give what they would, whatever the filter", () => {
  const searches = fc.constantFrom("a", "ab", "^$", "b.*a$", "(?<=a.*)b");
  const filter = fc.record({
    invert: fc.boolean(),
    omitsEmptyEnd: fc.boolean(),
    context: fc.nat(2),
  });
  const property = fc.property(
    textOf(letters, 200, 100),
    searches,
    filter,
    editsOf(letters),
    (text, search, chosen, edits) => {
      const client = new Client(text, { search, regexp: true }, { blockLength: 10, wasm: false });
      for (const edit of [null, ...edits]) {
        if (edit) client.edit(edit);
        const { starts } = client.ask("lines", { ...chosen, offset: 0, limit: Infinity });
        expect([...starts]).toEqual(
          oracle(client.text, client.matches(), chosen).map(({ from }) => from),
        );
      }
    },
  );
  check(property, 200);
});
