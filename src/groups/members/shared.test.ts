import { SearchQuery, setSearchQuery } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { setSearchOptions, workerSearch } from "../../index.js";
import { afterEdit, afterSetting, firstShared } from "./shared.js";

const state = EditorState.create({ doc: "one two", extensions: workerSearch() });
const [first, second] = [{}, {}];
const start = firstShared(first, state);
const set = (shared, member, effects) =>
  afterSetting(shared, member, state.update({ effects }), false);
const query = (spec) => setSearchQuery.of(new SearchQuery(spec));

test("a new query is a new search, a new replacement is not, and a click is no news at all", () => {
  const searching = set(start, second, query({ search: "one" }));
  const replacing = set(searching, first, query({ search: "one", replace: "1" }));
  expect([searching, replacing].map(({ searchVersion }) => searchVersion)).toEqual([1, 1]);
  expect(replacing.query.replace).toBe("1");
  expect(afterSetting(replacing, first, state.update({ selection: { anchor: 2 } }), false)).toBe(
    replacing,
  );
});

test("ranges belong to the editor that set them, and follow only its edits", () => {
  const scoped = set(start, second, setSearchOptions.of({ within: [{ from: 4, to: 7 }] }));
  const tr = state.update({ changes: { from: 0, insert: "xx" } });
  expect(afterEdit(scoped, first, tr)).toBe(scoped);
  expect(afterEdit(scoped, second, tr).options.within).toEqual([{ from: 6, to: 9 }]);
  // The others are given no ranges, and a host may hand that back.
  const echoed = set(scoped, first, setSearchOptions.of({ within: [], overlap: true }));
  expect(echoed.options).toMatchObject({ within: [{ from: 4, to: 7 }], overlap: true });
});
