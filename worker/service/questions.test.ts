import fc from "fast-check";
import { expect, test } from "vitest";
import { check, textOf } from "../../testing/arbitraries.js";
import { Client } from "../../testing/client.js";
import { Spans, spansIn } from "../protocol/index.js";

const alphabet = ["a", "b", "é", " "];
const clients = fc
  .tuple(textOf(alphabet, 80), textOf(alphabet, 2, 1), fc.boolean())
  .map(([text, search, overlap]) => new Client(text, { search, overlap }, { blockLength: 5 }));

test("next and previous walk the counted list, and wrap", () => {
  const property = fc.property(
    clients,
    fc.constantFrom("next", "previous"),
    (client, direction) => {
      const matches = client.matches();
      const order = direction === "next" ? matches : [...matches].reverse();
      let selection = order.at(-1);
      for (const expected of order) {
        const found = client.ask("step", { selection, direction, ranges: [] });
        expect(found).toMatchObject({
          selection: { from: expected.from, to: expected.to },
          current: matches.indexOf(expected) + 1,
          count: matches.length,
        });
        selection = found.selection;
      }
    },
  );
  check(property, 100);
});

test("the view and the histogram are parts of the same list", () => {
  const property = fc.property(clients, fc.nat(80), fc.nat(30), (client, start, length) => {
    const matches = client.matches();
    const from = Math.min(start, client.text.length);
    const to = Math.min(from + length, client.text.length);
    const { marks } = client.ask("view", { ranges: [{ from, to }], selection: { from, to } });
    const shown = spansIn(new Spans(marks), [{ from, to }]).matches(null);
    expect(shown.filter((match) => match.from >= from)).toEqual(
      matches.filter((match) => match.from >= from && match.from <= to),
    );
    expect(shown.some((match) => match.from < from)).toBe(
      matches.some((match) => match.from < from && match.to > from),
    );
    const edges = [0, from, to, client.text.length + 1];
    const counts = [0, 1, 2].map(
      (i) => matches.filter((match) => match.from >= edges[i] && match.from < edges[i + 1]).length,
    );
    expect([...client.ask("histogram", { edges, colours: 1 }).counts]).toEqual(counts);
  });
  check(property);
});

test("replacing overlapping matches takes the leftmost that fit", () => {
  const client = new Client("aaaaa", { search: "aa", overlap: true });
  const { spans } = client.ask("replaceAll", { text: "b", literal: true, preserveCase: false });
  expect(new Spans(spans).matches(null).map(({ from }) => from)).toEqual([0, 2]);
});

test("a mirror that is out of step refuses to answer", () => {
  const client = new Client("abc", { search: "a" });
  client.text += "d";
  expect(() => client.matches()).toThrow(/out of step/);
});

test("text loaded for another query's folding is folded again for this one", () => {
  const client = new Client("", { search: "A", caseSensitive: true });
  client.matches();
  client.service.load(client.document, [{ from: 0, to: 0, insert: (client.text = "aA") }], {
    ...client.query,
    caseSensitive: false,
  });
  expect(client.matches()).toEqual([{ from: 1, to: 2, precise: true }]);
});
