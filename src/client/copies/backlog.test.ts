import { ChangeSet, Text } from "@codemirror/state";
import { expect, test } from "vitest";
import { check, editsOf, placeEdit, textOf } from "../../../testing/arbitraries.js";
import { Mirror } from "../../../worker/mirror/mirror.js";
import { BLOCK_LENGTH } from "../../../worker/protocol/index.js";
import { FoldTable } from "../../../worker/text/fold-table.js";
import { Backlog } from "./backlog.js";
import fc from "fast-check";

test("the copy ends up equal to the document, whenever the edits come", () => {
  const alphabet = ["a", "b", "c", "\n"];
  const sizes = fc.tuple(fc.integer({ min: 1, max: 30 }), fc.nat(8));
  const property = fc.property(
    textOf(alphabet, 100),
    fc.array(editsOf(alphabet)),
    sizes,
    (text, bursts, [slice, cost]) => {
      let doc = Text.of(text.split("\n"));
      let copy = "";
      const backlog = new Backlog(doc.length);
      const send = () => {
        const edits = backlog.take(doc, slice, cost);
        for (const { from, to, insert } of edits)
          copy = copy.slice(0, from) + insert + copy.slice(to);
        expect(edits.reduce((sum, { insert }) => sum + insert.length, 0)).toBeLessThanOrEqual(
          slice,
        );
        expect([backlog.changes.length, backlog.changes.newLength]).toEqual([
          copy.length,
          doc.length,
        ]);
      };
      for (const burst of bursts) {
        send();
        for (const change of burst) {
          const changes = ChangeSet.of(placeEdit(doc.toString(), change).edit, doc.length);
          doc = changes.apply(doc);
          backlog.add(changes);
        }
      }
      while (!backlog.empty) send();
      expect(copy).toBe(doc.toString());
    },
  );
  check(property);
});

test.each(["किंतु", "x🐙", "\ne\u0323\u0302"])(
  "the worker need not cut a text of %j anew",
  (word) => {
    const text = `x${word.repeat((9.7 * BLOCK_LENGTH) / word.length)}`;
    const doc = Text.of(text.split("\n"));
    const backlog = new Backlog(doc.length);
    const mirror = new Mirror(FoldTable.for({ normalize: true }));
    while (!backlog.empty) {
      for (const { from, to, insert } of backlog.take(doc))
        expect(mirror.splice(from, to, insert).removed.length).toBe(0);
    }
    expect(mirror.slice(0, mirror.length) === text).toBe(true);
  },
);

test("a run of marks without end is still sent in parts", () => {
  const doc = Text.of(["\u0301".repeat(2 * BLOCK_LENGTH)]);
  expect(new Backlog(doc.length).take(doc)).toHaveLength(2);
});

test("an edit is sent as itself, not with the text around it", () => {
  const doc = Text.of(["x".repeat(100_000)]);
  const backlog = new Backlog(doc.length);
  backlog.take(doc);
  const changes = ChangeSet.of({ from: 50_000, to: 50_001, insert: "yz" }, doc.length);
  backlog.add(changes);
  expect(backlog.take(changes.apply(doc))).toEqual([{ from: 50_000, to: 50_001, insert: "yz" }]);
});
