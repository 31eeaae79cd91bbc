import { EditorState, Text, Transaction } from "@codemirror/state";
import { expect, test } from "vitest";
import { ReplaceHistory } from "./history.js";

const edit = (userEvent, annotations = []) =>
  EditorState.create().update({ changes: { from: 0, insert: "x" }, userEvent, annotations });

/** Replace all in the editors "a" and "b", and then one replacement in "c". */
function replaced() {
  const replacements = new ReplaceHistory(String);
  replacements.beginBatch();
  for (const view of ["a", "b"]) replacements.follow(view, edit("input.replace.all"));
  replacements.endBatch();
  replacements.follow("c", edit("input.replace"));
  return replacements;
}

test("undo goes back a replacement at a time, and replace all is one in all its editors", () => {
  const replacements = replaced();
  expect(replacements.membersFor("undo")).toEqual(["c"]);
  replacements.follow("c", edit("undo"));
  expect([replacements.membersFor("undo"), replacements.membersFor("redo")]).toEqual([
    ["a", "b"],
    ["c"],
  ]);
});

test("an editor that has been typed in since is left out, unless its history ignores the edit", () => {
  const replacements = replaced();
  for (const view of ["a", "c"]) replacements.follow(view, edit("input.type"));
  replacements.follow("b", edit("input.type", Transaction.addToHistory.of(false)));
  expect(replacements.membersFor("undo")).toEqual(["b"]);
  expect([replacements.takeEdited(), replacements.takeEdited()]).toEqual([["a", "c"], ["a"]]);
});

test("a successor has no history, and gets the changes only while its text fits them", () => {
  const replacements = replaced();
  replacements.handOver("c", "d");
  expect([replacements.membersFor("undo"), replacements.isInHistory("d", "undo")]).toEqual([
    ["d"],
    false,
  ]);
  expect(replacements.takeChanges("d", "undo", Text.of(["y"]))).toBeNull();
  expect(replacements.takeChanges("d", "undo", Text.of(["x"])).apply(Text.of(["x"])).length).toBe(
    0,
  );
});
