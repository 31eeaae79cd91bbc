import fc from "fast-check";
import { expect, test } from "vitest";
import { check, editsOf, placeEdit, textOf } from "../../testing/arbitraries.js";
import { fullQuery } from "../../testing/client.js";
import { wordsOf } from "../engine.js";
import { Mirror } from "../mirror/mirror.js";
import { runToEnd } from "../protocol/index.js";
import { FoldTable } from "../text/fold-table.js";
import { WordIndex } from "./word-index.js";

const alphabet = ["a", "A", "b", "ж", "1", " ", " ", "\n"];

function plainCounts(text) {
  const counts = {};
  for (const word of text.toLowerCase().split(/\s+/))
    if (/^\D.{0,39}$/.test(word)) counts[word] = (counts[word] ?? 0) + 1;
  return counts;
}

function throughEdits(capacity, compare) {
  const property = fc.property(
    textOf(alphabet, 150),
    fc.array(editsOf(alphabet), { maxLength: 4 }),
    fc.nat(20),
    (text, bursts, size) => {
      const mirror = new Mirror(FoldTable.for(fullQuery({})), { blockLength: size + 1 });
      const index = new WordIndex(mirror, mirror.foldTable, capacity);
      mirror.splice(0, 0, text);
      for (const burst of [[], ...bursts]) {
        for (const change of burst) {
          // An update that the next edit cuts short.
          index.update().next();
          const { edit, text: edited } = placeEdit(text, change);
          mirror.splice(edit.from, edit.to, edit.insert);
          text = edited;
        }
        runToEnd(index.update());
        const held = Object.fromEntries(
          index.complete("", 1000).map(({ word, count }) => [word.toLowerCase(), count]),
        );
        compare(held, plainCounts(text), index.tree);
      }
    },
  );
  check(property, 150);
}

test("the tree stays true through edits, and frees what is gone", () => {
  throughEdits(1000, (held, truth, tree) => {
    expect(held).toEqual(truth);
    expect(tree.size).toBe(Object.keys(truth).length);
  });
});

test("a full tree stops growing, and the counts that it has stay true", () => {
  throughEdits(5, (held, truth, tree) => {
    expect(tree.size).toBeLessThanOrEqual(5);
    expect(truth).toMatchObject(held);
  });
});

test("completes by frequency, in the document's spelling", () => {
  const words = wordsOf("Search search seal Sébastien sea searching search 2sea");
  expect(words.complete("SEA")).toEqual([
    { word: "search", count: 3 },
    { word: "seal", count: 1 },
    { word: "searching", count: 1 },
  ]);
  expect(words.complete("sear", 1)).toEqual([{ word: "search", count: 3 }]);
  expect(words.complete("seb")).toEqual([]);
  expect(wordsOf("Sébastien", { ignoreAccents: true }).complete("seb")).toEqual([
    { word: "Sébastien", count: 1 },
  ]);
  expect(wordsOf("Sea seal", { caseSensitive: true }).complete("S")).toEqual([
    { word: "Sea", count: 1 },
  ]);
});

test("the nearest word has the fewest edits, and then the most occurrences", () => {
  const words = wordsOf("patter pattern pattern lantern lantern lantern Холмс");
  expect(words.nearest("patterm")).toEqual({ word: "pattern", count: 2 });
  expect(words.nearest("хомс")?.word).toBe("Холмс");
  expect(words.nearest("zebra")).toBeNull();
});
