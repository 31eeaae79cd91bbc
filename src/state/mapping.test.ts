import { ChangeSet } from "@codemirror/state";
import { expect, test } from "vitest";
import { Spans } from "../../worker/protocol/index.js";
import { mapStaleMarks } from "./mapping.js";

test.each([
  ["moves with an edit before it", [4, 7], { from: 0, insert: "xx" }, [[6, 9]]],
  ["does not take in text typed at its start", [4, 7], { from: 4, insert: "x" }, [[5, 8]]],
  ["does not take in text typed at its end", [4, 7], { from: 7, insert: "x" }, [[4, 7]]],
  ["stays whole around text typed in it", [4, 7], { from: 5, insert: "x" }, [[4, 8]]],
  ["keeps what is left of its text", [4, 7], { from: 6, to: 9, insert: "xyz" }, [[4, 6]]],
  ["goes when its text is replaced", [4, 7], { from: 4, to: 7, insert: "xyz" }, []],
  ["stays empty at the start of the text", [0, 0], { from: 3, insert: "x" }, [[0, 0]]],
  ["goes, if empty, with the text around it", [5, 5], { from: 4, to: 6 }, []],
])("an old mark %s", (_, [from, to], change, expected) => {
  const marks = new Spans();
  marks.push(from, to);
  const carried = mapStaleMarks(marks, ChangeSet.of(change, 10)).matches(null);
  expect(carried.map((mark) => [mark.from, mark.to])).toEqual(expected);
});
