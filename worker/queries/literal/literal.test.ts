import { SearchQuery } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import {
  alphabets,
  check,
  editsOf,
  foldings,
  rangesWithin,
  textOf,
} from "../../../testing/arbitraries.js";
import { Client, fullQuery } from "../../../testing/client.js";
import { plainMatches } from "../../../testing/oracle.js";
import { findAll } from "../../engine.js";
import { matchers } from "../../matchers/index.js";
import { Mirror } from "../../mirror/mirror.js";
import { encodeText, runToEnd } from "../../protocol/index.js";
import { FoldTable } from "../../text/fold-table.js";
import { CompiledQuery } from "../compile.js";
import fc from "fast-check";

const queriesOf = (alphabet) =>
  fc.record({
    ...foldings,
    search: textOf(alphabet, 3, 1),
    wholeWord: fc.boolean(),
    overlap: fc.boolean(),
    within: rangesWithin,
    algorithm: fc.constantFrom("auto", ...matchers.map(({ id }) => id)),
  });

test.each(alphabets.map((alphabet) => [alphabet]))(
  "matches the oracle through edits and new queries in %j",
  (alphabet) => {
    const settings = fc.record({
      blockLength: fc.integer({ min: 1, max: 24 }),
      wasm: fc.boolean(),
    });
    const rounds = fc.array(fc.tuple(queriesOf(alphabet), editsOf(alphabet)), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.property(textOf(alphabet, 80), rounds, settings, (text, list, how) => {
      const client = new Client(text, list[0][0], how);
      for (const [query, edits] of list) {
        client.setQuery(query);
        client.expectThrough(edits, plainMatches);
      }
    });
    check(property, 150);
  },
);

test("matches the stock cursor on composed text", () => {
  const alphabet = [
    "a",
    "A",
    "b",
    "é",
    "e",
    "É",
    "й",
    "и",
    "ﬁ",
    "i",
    "²",
    "2",
    "🐙",
    " ",
    "\n",
    "-",
    "_",
  ];
  const queries = fc.record({
    search: textOf(alphabet, 3, 1),
    caseSensitive: fc.boolean(),
    wholeWord: fc.boolean(),
  });
  const property = fc.property(textOf(alphabet, 120), queries, (doc, query) => {
    const cursor = new SearchQuery({ ...query, literal: true }).getCursor(
      EditorState.create({ doc }),
    );
    const stock = Array.from(cursor, ({ from, to, precise }) => ({ from, to, precise }));
    expect(new Client(doc, query, { blockLength: 7 }).matches()).toEqual(stock);
  });
  check(property, 1000);
});

test("decomposed text behaves as its composed form", () => {
  const alphabet = ["e", "é", "ệ", "ê", "서", "설", "が", "か", "İ", "i", " "];
  const queries = fc.record({
    search: textOf(alphabet, 2, 1),
    wholeWord: fc.boolean(),
    ignoreAccents: fc.boolean(),
  });
  const property = fc.property(textOf(alphabet, 30), queries, (composed, query) => {
    const found = (text) =>
      findAll(text, query).map(({ from, to, precise }) => [
        text.slice(0, from).normalize(),
        text.slice(from, to).normalize(),
        precise,
      ]);
    expect(found(composed.normalize("NFD"))).toEqual(found(composed));
  });
  check(property);
});

test("a run of one letter pairs up from its start, across blocks and after an edit", () => {
  const client = new Client("a".repeat(1001), { search: "aa" }, { blockLength: 15 });
  expect(client.matches().at(-1)).toMatchObject({ from: 998, to: 1000 });
  client.edit({ at: 0, removed: 1, insert: "b" });
  expect(client.matches().at(-1)).toMatchObject({ from: 999, to: 1001 });
});

test.each([400, 70_000])("finds a query of %i characters that spans blocks", (length) => {
  const search = Array.from({ length }, (_, i) => "abcdé"[Math.floor(i ** 1.5) % 5]).join("");
  const text = `${"x".repeat(59_900)}${search}y${search.slice(1)}${search}`;
  const starts = new Client(text, { search }).matches().map(({ from }) => from);
  expect(starts).toEqual([59_900, 59_900 + 2 * length]);
});

test("a long run of marks stays whole", () => {
  const text = `a${"\u0301".repeat(500)}b ab`;
  expect(
    new Client(text, { search: "ab", ignoreAccents: true }, { blockLength: 8 }).matches(),
  ).toEqual([
    { from: 0, to: 502, precise: true },
    { from: 503, to: 505, precise: true },
  ]);
});

test("a match that the host rejects does not block one that overlaps it", () => {
  const client = new Client("a".repeat(3001), { search: "aa" }, { test: ({ from }) => from > 0 });
  expect(client.matches().map(({ from }) => from)).toEqual(
    Array.from({ length: 1500 }, (_, i) => 2 * i + 1),
  );
});

test("the language's word characters join words", () => {
  const query = { search: "a", wholeWord: true };
  expect(new Client("a-b $a", query).matches().length).toBe(2);
  expect(new Client("a-b $a", { ...query, wordChars: "$" }).matches()).toEqual([
    { from: 0, to: 1, precise: true },
  ]);
});

test("a query that grows skips the blocks that lacked it, and loses no match", () => {
  const alphabet = ["a", "a", "b", "c", "C", "é", "\u0301", " "];
  let skipped = 0;
  const keys = fc.array(
    fc.record({
      key: fc.constantFrom(...alphabet, "Backspace"),
      edits: fc.oneof(fc.constant([]), editsOf(alphabet)),
      caseSensitive: fc.constantFrom(false, false, false, true),
      wholeWord: fc.constantFrom(false, false, true),
    }),
    { minLength: 3, maxLength: 8 },
  );
  const blockLengths = fc.integer({ min: 1, max: 12 });
  const property = fc.property(
    textOf(alphabet, 120, 60),
    keys,
    blockLengths,
    (text, typing, blockLength) => {
      let search = "a";
      const client = new Client(text, { search }, { blockLength });
      for (const { key, edits, ...settings } of typing) {
        for (const edit of edits) client.edit(edit);
        search = key === "Backspace" ? search.slice(0, -1) || "b" : search + key;
        client.setQuery({ search, ...settings });
        expect(client.matches()).toEqual(plainMatches(client.text, client.query));
        skipped += Object.fromEntries(client.ask("describe").figures)["Blocks skipped"] ?? 0;
      }
    },
  );
  check(property);
  expect(skipped).toBeGreaterThan(1000);
});

test("text that arrives encoded is cut again if it starts inside a character", () => {
  const query = fullQuery({ search: "🐙é" });
  for (let cut = 0; cut <= 12; cut++) {
    const text = "xxxx🐙e\u0301xxxx";
    const mirror = new Mirror(FoldTable.for(query), { blockLength: 4 });
    for (const part of [text.slice(0, cut), text.slice(cut)])
      mirror.splice(mirror.length, mirror.length, encodeText(part));
    const list = runToEnd(new CompiledQuery(query, null).listIn(mirror));
    runToEnd(list.update());
    expect(list.slice(0, 9).matches(null)).toEqual([{ from: 4, to: 8, precise: true }]);
  }
});

test.each(alphabets.map((alphabet) => [alphabet]))(
  "blocks that lacked a query hide no match of one that starts with it, in %j",
  (alphabet) => {
    const property = fc.property(
      textOf(alphabet, 20),
      queriesOf(alphabet),
      textOf(alphabet, 2),
      editsOf(alphabet),
      fc.integer({ min: 1, max: 24 }),
      (text, query, more, edits, blockLength) => {
        const client = new Client(text, query, { blockLength });
        const longer = fullQuery({
          ...query,
          search: query.search + more,
          wholeWord: false,
          within: null,
        });
        for (const edit of [{ at: 0, removed: 0, insert: "" }, ...edits]) {
          client.setQuery(query);
          if (client.ask("count") === 0) checked++;
          client.edit(edit);
          client.setQuery(longer);
          expect(client.matches()).toEqual(plainMatches(client.text, longer));
        }
      },
    );
    let checked = 0;
    check(property, 150);
    expect(checked).toBeGreaterThan(10);
  },
);
