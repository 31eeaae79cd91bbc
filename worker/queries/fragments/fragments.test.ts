import fc from "fast-check";
import { expect, test } from "vitest";
import { coverage } from "../../engine.js";
import { check, editsOf, rangesWithin, textOf } from "../../../testing/arbitraries.js";
import { Client } from "../../../testing/client.js";

const alphabet = ["a", "a", "c", "C", "ж", "з", "北", "🐙"];

function plainCoverage(text, pattern, minLength, within = null) {
  const firstPlace = (piece) => {
    for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1)) {
      if (within?.some(({ from, to }) => from <= at && at + piece.length <= to) ?? true) return at;
    }
    return -1;
  };
  const letters = [...pattern];
  const pieces = [];
  for (let start = 0; start < letters.length;) {
    let end = start;
    while (end < letters.length && firstPlace(letters.slice(start, end + 1).join("")) >= 0) end++;
    const piece = letters.slice(start, end).join("");
    const from = piece ? firstPlace(piece) : 0;
    if (end - start >= minLength)
      pieces.push({
        patternFrom: letters.slice(0, start).join("").length,
        from,
        to: from + piece.length,
      });
    start = end - start >= minLength ? end : start + 1;
  }
  return { covered: pieces.reduce((sum, { from, to }) => sum + to - from, 0), pieces };
}

const minLengths = fc.integer({ min: 1, max: 4 });

test("coverage matches the oracle", () => {
  const property = fc.property(
    textOf(alphabet, 80),
    textOf(alphabet, 30),
    minLengths,
    rangesWithin,
    (text, pattern, minLength, within) => {
      expect(coverage(text, pattern, minLength, { within })).toEqual(
        plainCoverage(text, pattern, minLength, within),
      );
    },
  );
  check(property, 600);
});

test("the matches are the pieces, across blocks and through edits, and can all be stepped to", () => {
  const letters = alphabet.slice(0, -1);
  const property = fc.property(
    textOf(letters, 60),
    textOf(letters, 25, 1),
    minLengths,
    editsOf(letters),
    (text, search, minFragment, edits) => {
      const client = new Client(text, { search, minFragment }, { blockLength: 3 });
      client.expectThrough(edits, (now) => {
        const { pieces } = plainCoverage(now.toLowerCase(), search.toLowerCase(), minFragment);
        const distinct = new Map(
          pieces.map(({ from, to }) => [`${from}-${to}`, { from, to, precise: true }]),
        );
        return [...distinct.values()].sort((a, b) => a.from - b.from || a.to - b.to);
      });
      client.matches().forEach((selection, index, all) => {
        const { from, to } = all[(index + 1) % all.length];
        const step = client.ask("step", { selection, direction: "next", ranges: [] });
        expect(step.selection).toEqual({ from, to });
      });
    },
  );
  check(property, 200);
});

test("folds only when asked, and counts the pattern's own characters", () => {
  expect(coverage("un CAFE noir", "café!", 4).covered).toBe(0);
  expect(
    coverage("un CAFE noir", "cafe\u0301!", 4, { caseSensitive: false, ignoreAccents: true }),
  ).toEqual({
    covered: 5,
    pieces: [{ patternFrom: 0, from: 3, to: 7 }],
  });
  expect(coverage("a", "\u0301", 1, { ignoreAccents: true }).covered).toBe(0);
  expect(() => coverage("a", "a", 0)).toThrow(/"minLength"/);
});
