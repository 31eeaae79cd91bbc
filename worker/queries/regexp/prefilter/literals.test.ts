import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { alphabets, check, editsOf, foldings, textOf } from "../../../../testing/arbitraries.js";
import { findAll } from "../../../engine.js";
import { Client } from "../../../../testing/client.js";
import { compileRegExp } from "../syntax/compile.js";
import { requiredRuns } from "../syntax/shape.js";
import { treeOf } from "../syntax/tree.js";

/** A text this short is one section, and is not filtered. */
const unfiltered = (text, { search, caseSensitive }) =>
  findAll(text, { search, caseSensitive, regexp: true });
/** A backreference that changes nothing keeps a pattern with the browser's engine. */
const forBrowser = (search) => `(\\1)${search}`;
const skippedBy = (client) => new Map(client.ask("describe").figures).get("Sections skipped") ?? 0;

test.each([
  ["timeout after \\d+ ms", ["timeout after ", " ms"]],
  ["colou?r", ["colo", "r"]],
  ["ab+cd*e{0,2}fg{2}h{00}", ["ab", "c", "fg"]],
  ["a\\.b\\\\c/d", ["a.b\\c/d"]],
  ["one|two", []],
  ["x(one|two)y(?!no)(?<n>z)\\k<n>", ["x", "y", "z"]],
  ["[|)]a\\x41b\\u{1F419}c\\p{L}d\\cJe", ["aAb🐙c", "d\ne"]],
  ["(\\))a🐙?", [")a"]],
  ["abc\\-", ["abc-"]],
  ["abc\\55", ["abc-"]],
])("every match of %s holds %j", (source, runs) => {
  expect(
    requiredRuns(treeOf(compileRegExp({ search: source, caseSensitive: true })).root, "u").map(
      (run) => run.join(""),
    ),
  ).toEqual(runs);
});

test("sections without the text that a regexp needs are passed over", () => {
  const text = `${"nothing here\n".repeat(100)}TimeOut 12\n${"nor here\n".repeat(100)}`;
  const client = new Client(
    text,
    { search: forBrowser("timeout \\d+"), regexp: true },
    { blockLength: 50 },
  );
  expect(client.matches()).toEqual([{ from: 1300, to: 1310, precise: true }]);
  expect(skippedBy(client)).toBeGreaterThan(50);
});

test.each([
  ["ſ for s", "mass", "maſs"],
  ["an old form of a Cyrillic letter", "вода", "в\u1c82да"],
  ["a subscript for iota", "ται", "τα\u0345"],
  ["the micro sign for mu", "5 μm", "5 µm"],
  ["a mark that is sorted before the letter's own", "café", "café\u0323"],
])("the filter lets through %s, also when it is typed later", (_, word, variant) => {
  const search = forBrowser(word);
  for (const normalize of [true, false]) {
    const filler = "nothing here\n".repeat(20);
    const client = new Client(filler, { search, regexp: true, normalize }, { blockLength: 20 });
    client.setQuery({ search: "x", normalize });
    client.matches();
    client.setQuery({ search, regexp: true, normalize });
    expect(client.matches()).toEqual([]);
    client.edit({ at: 0, removed: 0, insert: filler + variant + filler });
    expect(client.matches()).toHaveLength(1);
  }
});

test.each(alphabets.map((alphabet) => [alphabet]))("filtering loses no match in %j", (letters) => {
  const alphabet = [...letters, "\n"];
  const literals = letters.map((letter) => letter.replace(".", "\\."));
  const atoms = [...literals, ...literals, "(?:a|)", "\\w*", `${literals[0]}?`, `${literals[1]}+`];
  let skipped = 0;
  const property = fc.property(
    textOf(alphabet, 150, 30),
    textOf(atoms, 4, 2),
    fc.boolean(),
    fc.record(foldings),
    editsOf(alphabet),
    (text, search, caseSensitive, folding, edits) => {
      // The mirror keeps the folding of the last plain query.
      const client = new Client(text, { search: "x", ...folding }, { blockLength: 4 });
      client.matches();
      client.setQuery({ search: forBrowser(search), regexp: true, caseSensitive });
      client.expectThrough(edits, unfiltered);
      skipped += skippedBy(client);
    },
  );
  check(property, 150);
  expect(skipped).toBeGreaterThan(0);
});

describe("behind an automaton", () => {
  const blocksSkippedBy = (client) =>
    new Map(client.ask("describe").figures).get("Blocks skipped") ?? 0;
  const filler = "ничего нет\n".repeat(100);

  test.each(["тайм-?аут \\d+", "(?:сбой|таймаут) \\d+"])("%s passes over blocks", (search) => {
    const text = `${filler}ТаймАут 12\n${filler}`;
    const client = new Client(text, { search, regexp: true }, { blockLength: 50 });
    expect(client.matches()).toEqual([{ from: 1100, to: 1110, precise: true }]);
    expect(blocksSkippedBy(client)).toBeGreaterThan(35);
    client.edit({ at: 0, removed: 0, insert: "таймаут 1\n" });
    expect(client.matches()).toHaveLength(2);
    expect(blocksSkippedBy(client)).toBeGreaterThan(30);
  });

  test("an edit can give a match to blocks that were passed over", () => {
    const text = `${filler}${"слово ".repeat(100)}`;
    const client = new Client(text, { search: "^.*конец", regexp: true }, { blockLength: 50 });
    expect(client.matches()).toEqual([]);
    client.edit({ at: text.length, removed: 0, insert: "конец" });
    expect(client.matches()).toEqual([{ from: 1100, to: 1705, precise: true }]);
  });

  test("an edit can complete a literal that starts in the block before", () => {
    for (let before = 140; before < 200; before++) {
      const text = `${filler.slice(0, before)}начало${filler.slice(before, 394)}`;
      const client = new Client(text, { search: "начало!", regexp: true }, { blockLength: 50 });
      expect(client.matches()).toEqual([]);
      client.edit({ at: before + 6, removed: 1, insert: "!" });
      expect(client.matches()).toHaveLength(1);
    }
  });

  test.each(alphabets.map((alphabet) => [alphabet]))("no match is lost in %j", (letters) => {
    const literals = letters.map((letter) => letter.replace(".", "\\."));
    const word = textOf(literals, 3, 2);
    const pattern = fc
      .tuple(
        fc.constantFrom("", "", "^.*", "\\w*", "§+"),
        fc.array(word, { minLength: 1, maxLength: 3 }),
        fc.constantFrom("", ".*", "§?"),
      )
      .map(([lead, words, tail]) => `${lead}(?:${words.join("|")})${tail}`);
    const padding = fc.tuple(fc.constantFrom("§", "§§§§\n", "§0"), fc.nat(150));
    const sparse = fc
      .array(fc.tuple(textOf(letters, 8), padding), { minLength: 5, maxLength: 8 })
      .map((parts) => parts.map(([text, [unit, times]]) => text + unit.repeat(times)).join(""));
    let skipped = 0;
    const property = fc.property(
      sparse,
      pattern,
      fc.record({ caseSensitive: fc.boolean(), wholeWord: fc.boolean() }),
      fc.record(foldings),
      editsOf([...letters, "\n"]),
      (text, search, settings, folding, edits) => {
        const client = new Client(text, { search: "x", ...folding }, { blockLength: 50 });
        client.matches();
        client.setQuery({ search, regexp: true, ...settings });
        client.expectThrough(edits, (edited) =>
          findAll(edited, { search, regexp: true, ...settings }),
        );
        skipped += blocksSkippedBy(client);
      },
    );
    check(property, 50);
    expect(skipped).toBeGreaterThan(0);
  });
});

test("text with too many kinds of unit to check is searched unfiltered", () => {
  const mark = (index) => String.fromCharCode(0x300 + (index % 30));
  const piled = Array.from(
    { length: 27_000 },
    (_, n) => `q${mark(n)}${mark(n / 30)}${mark(n / 900)}`,
  );
  // Units outlive a document, so this test comes last.
  const folding = { caseSensitive: true, ignoreAccents: true };
  const text = `${piled.join("\n")}\ntimeout 12`;
  const client = new Client(text, { search: "x", ...folding }, { blockLength: 1000 });
  client.matches();
  client.setQuery({ search: forBrowser("timeout \\d+"), regexp: true });
  expect(client.matches()).toHaveLength(1);
  expect(skippedBy(client)).toBe(0);
});

test("text that arrives after the first question is filtered too", () => {
  const client = new Client(
    "сено\n".repeat(200),
    { search: "иголка\\d", regexp: true },
    { blockLength: 100 },
  );
  client.matches();
  client.edit({ at: 1000, removed: 0, insert: `${"сено\n".repeat(2000)}иголка7` });
  expect(client.matches()).toHaveLength(1);
  expect(Object.fromEntries(client.ask("describe").figures)["Blocks skipped"]).toBeGreaterThan(100);
});
