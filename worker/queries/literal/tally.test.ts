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

test("a query of marks alone does not get the answer to one that folds to nothing", () => {
  const { query } = new Client("काम का नाम", { search: " ", spacing: "none" });
  const seeks = new KnownSeeks(query);
  seeks.addAnswer(" ", { count: 0, current: 0, from: 0, to: 0 });
  expect(seeks.get("\u093e")).toBeNull();
});
