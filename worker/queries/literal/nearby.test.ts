import { Text } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { alphabets, check, foldings, rangesWithin, textOf } from "../../../testing/arbitraries.js";
import { Client, fullQuery } from "../../../testing/client.js";
import { stepNearby } from "./nearby.js";

test.each(alphabets.map((alphabet) => [alphabet.join(""), alphabet]))(
  "a step on the main thread lands where the worker's does, or leaves it to the worker, in %j",
  (_, alphabet) => {
    const queries = fc.record({
      ...foldings,
      search: textOf(alphabet, 2, 1),
      wholeWord: fc.boolean(),
      overlap: fc.boolean(),
      within: fc.oneof({ arbitrary: fc.constant(null), weight: 3 }, rangesWithin),
    });
    const directions = fc.array(fc.constantFrom("next", "previous", "nearest"), { minLength: 4 });
    const seen = { here: 0, wrapped: 0, left: 0 };
    const property = fc.property(
      textOf(alphabet, 150, 30),
      queries,
      fc.nat(200),
      fc.nat(4),
      directions,
      fc.boolean(),
      (text, query, start, length, steps, wraps) => {
        const client = new Client(text, query, { blockLength: 20 });
        const from = start % (text.length + 1);
        let selection = { from, to: Math.min(from + length, text.length) };
        for (const direction of steps) {
          const answer = client.ask("step", { selection, direction, ranges: [] });
          const step = { selection, direction, wraps };
          const found = stepNearby(Text.of(text.split("\n")), step, client.query, [3, 12, 40]);
          if (answer.count === 0 || (answer.wrapped && !wraps)) expect(found).toBeNull();
          else if (found) expect(found).toEqual(answer.selection);
          if (answer.count > 0) seen[found ? (answer.wrapped ? "wrapped" : "here") : "left"]++;
          ({ selection } = answer);
        }
      },
    );
    check(property);
    expect(seen.here).toBeGreaterThan(seen.left / 2);
    expect(Math.min(seen.wrapped, seen.left)).toBeGreaterThan(0);
  },
);

test("it finds a match 100,000 characters away in either direction, and reads little more when there is none", () => {
  const text = `${"x".repeat(900_000)}before${"x".repeat(200_000)}after${"x".repeat(900_000)}`;
  let read = 0;
  const doc = {
    length: text.length,
    sliceString: (from, to) => ((read += to - from), text.slice(from, to)),
  };
  const selection = { from: 1_000_000, to: 1_000_000 };
  const stepTo = (search, direction) =>
    stepNearby(doc, { selection, direction, wraps: true }, fullQuery({ search }))?.from;
  expect([stepTo("before", "previous"), stepTo("after", "next")]).toEqual([900_000, 1_100_006]);
  read = 0;
  expect(stepTo("before", "next")).toBeUndefined();
  expect(read).toBeLessThan(150_000);
});
