/* global test, expect */
import { openSearchPanel, SearchQuery, setSearchQuery } from "@codemirror/search";
import { EditorView } from "@codemirror/view";
import { replaceAll, searchSettled, workerSearch } from "codemirror-worker-search";

// CodeMirror measures text with this, and jsdom lacks it.
Range.prototype.getClientRects = () => [];

test("find and replace", async () => {
  expect(globalThis.TextEncoder).toBeUndefined();
  const view = new EditorView({
    doc: "café 🐙 Café",
    extensions: workerSearch(),
    parent: document.body,
  });
  openSearchPanel(view);
  view.dispatch({
    effects: setSearchQuery.of(new SearchQuery({ search: "café", replace: "tea" })),
  });
  expect((await searchSettled(view)).count).toBe(2);
  replaceAll(view);
  await searchSettled(view);
  expect(view.state.doc.toString()).toBe("tea 🐙 tea");
  view.destroy();
});
