import fc from "fast-check";
import { expect, test } from "vitest";
import { check, rangesWithin, textOf } from "../../../testing/arbitraries.js";
import { Client, fullQuery } from "../../../testing/client.js";
import { plainMatches } from "../../../testing/oracle.js";
import { PassingMirror } from "../../mirror/passing-mirror.js";
import { FoldTable } from "../../text/fold-table.js";
import { mirrorOf } from "../one-off.js";

test.each([
  ["Résumé", "résumé", { caseSensitive: false }],
  ["résumé", "resume", { ignoreAccents: true }],
  ["we’re", "we're", { ignoreTypography: true }],
  ["green\n  tea", "green tea", { spacing: "any" }],
  ["GAT\nTACA", "GATTACA", { spacing: "none" }],
  [
    "L’été\nest",
    "l'ete est",
    { caseSensitive: false, ignoreAccents: true, ignoreTypography: true, spacing: "any" },
  ],
])("%j is offered for %j with the least that finds it", (text, search, changes) => {
  const client = new Client(`${text}. ${text}.`, { search, caseSensitive: true });
  expect(client.ask("loosen")).toEqual({ changes, count: 2 });
});

test("the count that is offered is the count that is then found", () => {
  const alphabet = ["a", "A", "á", "b", "'", "’", " ", " ", "\n", "\u00ad"];
  const queries = fc.record({
    search: textOf(alphabet, 5, 2),
    caseSensitive: fc.boolean(),
    wholeWord: fc.constantFrom(false, false, true),
    spacing: fc.constantFrom("exact", "exact", "any"),
    within: fc.oneof(fc.constant(null), rangesWithin),
  });
  const loosest = {
    caseSensitive: false,
    ignoreAccents: true,
    ignoreTypography: true,
    spacing: "none",
  };
  let offers = 0;
  const property = fc.property(
    textOf(alphabet, 80),
    queries,
    fc.integer({ min: 1, max: 20 }),
    (text, query, blockLength) => {
      const client = new Client(text, query, { blockLength });
      if (client.matches().length > 0) return;
      const offer = client.ask("loosen");
      const found = plainMatches(text, { ...client.query, ...(offer?.changes ?? loosest) });
      expect(found).toHaveLength(offer?.count ?? 0);
      if (offer) offers++;
    },
  );
  check(property, 600);
  expect(offers).toBeGreaterThan(100);
});

test("a passing mirror shares the text, and keeps only a few blocks folded", () => {
  const query = fullQuery({ search: "a", spacing: "none" });
  const mirror = mirrorOf("some words ".repeat(100_000), fullQuery({ search: "a" }));
  const passing = new PassingMirror(mirror, FoldTable.for(query));
  passing.blocks.forEach((block, index) => {
    passing.stretch(index, 1);
    expect(block.source.buffer).toBe(mirror.blocks[index].source.buffer);
    expect(passing.blocks.filter(({ foldTable }) => foldTable).length).toBeLessThanOrEqual(2);
  });
  expect(passing.blocks.length).toBeGreaterThan(10);
});
