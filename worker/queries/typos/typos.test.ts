import fc from "fast-check";
import { expect, test } from "vitest";
import { findAll } from "../../engine.js";
import {
  alphabets,
  check,
  editsOf,
  foldings,
  rangesWithin,
  textOf,
} from "../../../testing/arbitraries.js";
import { Client, fullQuery } from "../../../testing/client.js";
import { foldedLetters, foldedOnly, matchOf } from "../../../testing/oracle.js";

/** Every stretch by the full table, then the best first. */
function nearMatches(text, query) {
  const letters = foldedLetters(text, query);
  const pattern = foldedOnly(query.search, query);
  const [opens, closes] = [/[\p{L}\p{N}]/u, /[\p{L}\p{N}\p{M}]/u];
  const candidates = [];
  for (let start = 0; start < letters.length; start++) {
    if (opens.test(pattern[0]) && !opens.test(letters[start].letter)) continue;
    let column = [...Array(pattern.length + 1).keys()];
    for (
      let end = start + 1;
      end <= Math.min(letters.length, start + pattern.length + query.maxErrors);
      end++
    ) {
      const { letter } = letters[end - 1];
      const next = [end - start];
      pattern.forEach((wanted, j) =>
        next.push(Math.min(column[j] + Number(wanted !== letter), column[j + 1] + 1, next[j] + 1)),
      );
      column = next;
      const errors = column.at(-1);
      if (errors > query.maxErrors || (closes.test(pattern.at(-1)) && !closes.test(letter)))
        continue;
      const match = matchOf(text, letters, start, end, query);
      if (match && (match.precise || pattern.join("").trim()))
        candidates.push({ start, end, match: { ...match, errors } });
    }
  }
  const chosen = [];
  for (const { match } of candidates.sort(
    (a, b) => a.match.errors - b.match.errors || a.start - b.start || b.end - a.end,
  )) {
    if (chosen.every(({ from, to }) => to <= match.from || match.to <= from)) chosen.push(match);
  }
  return chosen.sort((a, b) => a.from - b.from);
}

test.each(alphabets.map((alphabet) => [alphabet]))(
  "matches the oracle through edits in %j",
  (alphabet) => {
    const queries = fc
      .record({
        ...foldings,
        search: textOf(alphabet, 7, 2),
        maxErrors: fc.integer({ min: 1, max: 3 }),
        wholeWord: fc.constantFrom(false, false, true),
        within: rangesWithin,
      })
      .filter((query) => foldedOnly(query.search, query).length > query.maxErrors);
    const how = fc.record({ blockLength: fc.integer({ min: 1, max: 30 }), wasm: fc.boolean() });
    const property = fc.property(
      textOf(alphabet, 70),
      queries,
      editsOf(alphabet),
      how,
      (text, query, edits, client) => {
        new Client(text, query, client).expectThrough(edits.slice(0, 3), nearMatches);
      },
    );
    check(property, 80);
  },
);

test.each([31, 32, 33, 64, 65, 130])("matches the oracle for a pattern of %i letters", (length) => {
  const alphabet = ["a", "c", "ж"];
  const property = fc.property(
    textOf(alphabet, length, length),
    editsOf(alphabet),
    fc.integer({ min: 1, max: 12 }),
    (search, edits, maxErrors) => {
      const client = new Client(search.repeat(3), { search, maxErrors }, { blockLength: 50 });
      for (const { at, removed, insert } of edits)
        client.edit({ at: 2 * at, removed: removed % 3, insert: insert.slice(0, 2) });
      expect(client.matches()).toEqual(nearMatches(client.text, client.query));
    },
  );
  check(property, 10);
});

test("a better match far to the right decides one in an earlier block", () => {
  const query = fullQuery({ search: "abab", maxErrors: 2 });
  const text = "abxxab".repeat(120) + "abaxab".repeat(120);
  expect(new Client(text, query, { blockLength: 100 }).matches()).toEqual(nearMatches(text, query));
});

test("the errors must be fewer than the letters, and within the limit", () => {
  expect(() => findAll("", { search: "北京", maxErrors: 2 })).toThrow(
    /needs more characters than the errors allowed \(2\)/,
  );
  expect(() => findAll("", { search: "a".repeat(500), maxErrors: 101 })).toThrow(
    /"maxErrors".*limit is 100/,
  );
});

test("the query is cut where its pieces are rare in the text", () => {
  const text = `${"a dog in the fog\n".repeat(500)}the bost in the`;
  const client = new Client(text, { search: "the best in the", maxErrors: 1 });
  expect(client.matches()).toEqual(nearMatches(text, client.query));
  expect(client.matches()).toHaveLength(1);
  expect(new Map(client.ask("describe").figures).get("Pieces found")).toBe(1);
});
