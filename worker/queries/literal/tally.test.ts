import fc from "fast-check";
import { expect, test } from "vitest";
import { alphabets, check, editsOf, foldings, textOf } from "../../../testing/arbitraries.js";
import { Client } from "../../../testing/client.js";
import { KnownSeeks } from "./seeks.js";

const options = fc.record({
  ...foldings,
  overlap: fc.boolean(),
  algorithm: fc.constantFrom("auto", "auto", "horspool", "shift-and", "kmp"),
});

test.each(alphabets.map((alphabet) => [alphabet]))(
  "an answer that is ready in advance is the worker's own, in %j",
  (alphabet) => {
    const word = fc.array(fc.constantFrom(...alphabet), { minLength: 1, maxLength: 4 });
    const session = fc.record({ word, options, at: fc.nat(), edits: editsOf(alphabet) });
    const worker = fc.record({ blockLength: fc.integer({ min: 2, max: 24 }), wasm: fc.boolean() });
    let [ready, found] = [0, 0];
    const property = fc.property(
      textOf(alphabet, 80, 20),
      worker,
      fc.array(session, { minLength: 1, maxLength: 3 }),
      (text, settings, sessions) => {
        const client = new Client(text, { search: "" }, settings);
        for (const { word, options, at, edits } of sessions) {
          edits.forEach((edit) => client.edit(edit));
          const origin = at % (client.text.length + 1);
          client.setQuery({ ...options, search: "" });
          const seeks = new KnownSeeks(client.query);
          let typed = "";
          for (const key of word) {
            if (seeks.lacksTally(typed, client.query))
              seeks.addTally(typed, client.ask("tally", { search: typed, origin }));
            for (const search of alphabet.map((next) => typed + next)) {
              const known = seeks.get(search);
              if (!known) continue;
              client.setQuery({ ...options, search });
              const { count, current, selection } = client.ask("step", {
                selection: { from: origin, to: origin },
                direction: "nearest",
                ranges: [],
              });
              expect(known, search).toMatchObject(
                count > 0 ? { count, current, ...selection } : { count },
              );
              [ready, found] = [ready + 1, found + Number(count > 0)];
            }
            client.setQuery({ ...options, search: (typed += key) });
          }
        }
      },
    );
    check(property, 60);
    expect(ready).toBeGreaterThan(400);
    expect(found).toBeGreaterThan(200);
  },
);

/** Of one to four bytes. `[` is `{` but for the case bit, and the first three bytes of 𐀀 spell 𐐀. */
const LETTERS = [..."aaaaAbZz@`[{яЯ中文𐀀𐐀"];
/** A ligature ends a run of regular units. */
const longText = (seed) =>
  fc
    .sample(fc.constantFrom(...LETTERS), { seed, numRuns: 6000 })
    .map((letter, index) => (index % 500 === 499 ? "ﬂ" : letter))
    .join("");

/** By the code point that follows `search`, as a regular expression counts them. */
function countsIn(text, search, { caseSensitive = false, overlap = false }) {
  const fold = (letters) => (caseSensitive ? letters : letters.toLowerCase());
  return LETTERS.map((letter) => {
    const source = fold(search + letter).replace(/[[{]/, "\\$&");
    return fold(text).match(new RegExp(overlap ? `(?=${source})` : source, "gu"))?.length ?? 0;
  });
}

function countsFrom(client, search, tally) {
  const seeks = new KnownSeeks(client.query);
  seeks.addTally(search, tally);
  return LETTERS.map((letter) => seeks.get(search + letter).count);
}

test.each([{}, { caseSensitive: true }, { overlap: true }, { algorithm: "kmp" }])(
  "long runs of regular units are tallied as a regular expression counts them, with %j",
  (options) => {
    const text = longText(1);
    const client = new Client(text, { ...options, search: "" }, { blockLength: 1000 });
    for (const search of ["", "a", "aa", "я", "中", "𐀀"]) {
      const tally = client.ask("tally", { search, origin: 2500 });
      expect(countsFrom(client, search, tally), search).toEqual(countsIn(text, search, options));
    }
  },
);

test("two documents' tallies may take turns in one worker", () => {
  const first = new Client(longText(2), { search: "" }, { blockLength: 500 });
  const second = new Client(longText(3), { search: "" }, { service: first.service });
  const rounds = [first, second].map((client) => {
    client.ask("tally", { search: "b", origin: 0 });
    return { client, slices: client.slices("tally", { search: "a", origin: 0 }), tally: undefined };
  });
  let turns = 0;
  for (; rounds.some(({ tally }) => !tally); turns++)
    for (const round of rounds) round.tally ??= round.slices.next().value;
  expect(turns).toBeGreaterThan(5);
  for (const { client, tally } of rounds)
    expect(countsFrom(client, "a", tally)).toEqual(countsIn(client.text, "a", {}));
});

test("a query of marks alone does not get the answer to one that folds to nothing", () => {
  const { query } = new Client("काम का नाम", { search: " ", spacing: "none" });
  const seeks = new KnownSeeks(query);
  seeks.addAnswer(" ", { count: 0, current: 0, from: 0, to: 0 });
  expect(seeks.get("\u093e")).toBeNull();
});
