import fc from "fast-check";
import { expect, test } from "vitest";
import { Client } from "../../testing/client.js";
import { capturesOf, drawnText, Spans } from "../protocol/index.js";
import { previewerOf } from "../queries/replacing/template.js";

const textOf = (...units) =>
  fc.string({ unit: fc.constantFrom(...units), minLength: 30, maxLength: 200, size: "max" });
const template = { text: "<$1$<n>>", literal: false, preserveCase: true, extended: false };

test("the preview of any part of a text is what replace all does there", () => {
  const query = fc.constantFrom(
    { search: "aa", overlap: true },
    { search: "aab a ba", anyTerm: true, overlap: true },
    { search: "e" },
    { search: "(a+)(?<n>b)?", regexp: true },
  );
  const property = fc.property(
    textOf("a", "a", "A", "b", "e", "é", "\n"),
    query,
    fc.nat(),
    (text, asked, at) => {
      const client = new Client(text, asked, { blockLength: 16 });
      const from = at % text.length;
      const filter = { invert: false, context: 0 };
      const [row] = client.ask("rows", {
        ...filter,
        origin: from,
        offset: 0,
        limit: 1,
        columns: 400,
        wantsPreview: true,
      });
      const all = client.ask("replaceAll", template);
      const edits = new Spans(all.spans).matches(null);
      for (const match of new Spans(row?.marks).matches(null)) {
        const index = edits.findIndex((edit) => edit.from === match.from && edit.to === match.to);
        const captures = capturesOf(row.preview, match);
        expect(captures && previewerOf(template, row.preview.names)(captures)).toBe(
          all.inserts[index] ?? null,
        );
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a long text is drawn without its middle, and no character is cut", () => {
  expect(drawnText(`\n${"👍".repeat(900)}\t`)).toBe(`↵${"👍".repeat(249)}…${"👍".repeat(249)}⇥`);
});

test("a comparison counts what the other reading then finds", () => {
  const readings = fc.constantFrom(
    [{ search: "²" }, { normalize: false }],
    [{ search: "² a²", anyTerm: true }, { normalize: false }],
    [{ search: "a²a", maxErrors: 1 }, { normalize: false }],
    [{ search: "a²a", minFragment: 2 }, { normalize: false }],
    [{ search: "e a" }, { ignoreAccents: true, spacing: "none" }],
    [{ search: "a", within: [{ from: 0, to: 4 }] }, { within: null }],
    [{ search: "a.", regexp: true }, { search: ".a" }],
  );
  const property = fc.property(
    textOf("a", "2", "²", "é", " "),
    readings,
    fc.boolean(),
    (text, [query, changes], isVetted) => {
      const settings = { blockLength: 16, test: isVetted ? ({ from }) => from % 3 > 0 : undefined };
      const client = new Client(text, query, settings);
      const places = (matches) => String(matches.map(({ from, to }) => [from, to]));
      const [own, other] = [
        client.matches(),
        new Client(text, { ...query, ...changes }, settings).matches(),
      ];
      const { count, differs } = client.ask("compare", { changes, mayBacktrack: true });
      expect([count, differs]).toEqual([other.length, places(own) !== places(other)]);
      expect(client.matches()).toEqual(own);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a reading that is refused differs in nothing", () => {
  const client = new Client("a", { search: "a", regexp: true });
  expect(client.ask("compare", { changes: { search: "(" }, mayBacktrack: true })).toEqual({
    count: 1,
    differs: false,
  });
});
