import fc from "fast-check";
import { expect, test } from "vitest";
import {
  alphabets,
  check,
  editsOf,
  foldings,
  rangesWithin,
  textOf,
} from "../../../testing/arbitraries.js";
import { Client } from "../../../testing/client.js";
import { plainMatches } from "../../../testing/oracle.js";
import { findAll } from "../../engine.js";
import { FoldTable } from "../../text/fold-table.js";
import { parseTerms } from "./finder.js";

test.each([
  ['error  warn\n"timed out"', ["error", "warn", "timed out"]],
  ['"say ""hi""" 5" ""', ['say "hi"', '5"']],
  ['a "still typ', ["a", "still typ"]],
  ["  ", []],
])("%j has the terms %j", (search, terms) => {
  expect(parseTerms(search)).toEqual(terms);
});

test.each(alphabets.map((alphabet) => [alphabet]))(
  "matches the oracle through edits in %j",
  (alphabet) => {
    const settings = fc.record({
      ...foldings,
      wholeWord: fc.boolean(),
      overlap: fc.boolean(),
      within: rangesWithin,
    });
    const how = fc.record({ blockLength: fc.constantFrom(1, 5, 17, 200), wasm: fc.boolean() });
    const lists = fc.array(textOf(alphabet, 4, 1), { minLength: 1, maxLength: 6 });
    const property = fc.property(
      textOf(alphabet, 90),
      lists,
      settings,
      editsOf(alphabet),
      how,
      (text, terms, rest, edits, client) => {
        const query = {
          ...rest,
          anyTerm: true,
          search: terms.map((term) => `"${term}"`).join(" "),
        };
        new Client(text, query, client).expectThrough(edits, (now, full) =>
          plainMatches(now, full, terms),
        );
      },
    );
    check(property, 120);
  },
);

test("finds 10,000 identifiers, wherever the kernel's chunks end", () => {
  const terms = Array.from({ length: 10_000 }, (_, i) => `id_${(i * 7919).toString(36)}x`);
  const order = Array.from({ length: 30_000 }, (_, i) => (i * 31) % terms.length);
  const text = order.map((term) => terms[term]).join("");
  expect(
    findAll(text, { search: terms.join("\n"), anyTerm: true }).map(({ term }) => term),
  ).toEqual(order);
});

test("the legend counts each term, and sums up those that it has no room for", () => {
  const terms = Array.from({ length: 70 }, (_, i) => `<${i}>`);
  const client = new Client(`${terms.join("")}<69><69>`, {
    search: terms.join(" "),
    anyTerm: true,
  });
  const counts = client.ask("termCounts");
  expect(counts).toMatchObject({ unlisted: 10, unlistedMatches: 10 });
  expect(counts.terms[0]).toEqual({ index: 69, text: "<69>", count: 3 });
});

test("too many terms is an error", () => {
  expect(() => findAll("", { search: "a ".repeat(100_001), anyTerm: true })).toThrow(
    /100,001 terms; the limit is 100,000/,
  );
});

test("sampling, and the lanes that take over from it, find what the plain trie does", () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 18 }),
    fc.constantFrom(1, 5, 80),
    fc.constantFrom("ab", "abcdefgж"),
    fc.nat(),
    (shortest, count, letters, seed) => {
      const [text] = fc.sample(textOf([...letters], 17_000, 16_000), { seed, numRuns: 1 });
      const terms = Array.from({ length: count }, (_, i) =>
        text.substr((seed + 7919 * i) % 15_000, shortest + (i % 7)),
      );
      const query = { search: terms.join(" "), anyTerm: true, overlap: true };
      const planted = terms[0] + text + terms[0];
      expect(new Client(planted, query).matches()).toEqual(
        new Client(planted, query, { wasm: false }).matches(),
      );
    },
  );
  check(property, 60);
});

test("terms are folded together as each is alone", () => {
  const pieces = [...alphabets.flat(), "\n"];
  const property = fc.property(
    fc.array(textOf(pieces, 4), { maxLength: 8 }),
    fc.record(foldings),
    (terms, folding) => {
      const foldTable = FoldTable.for(folding);
      expect(foldTable.foldStrings(terms)).toEqual(terms.map((term) => foldTable.foldString(term)));
    },
  );
  check(property);
});
