// A host's own test, in a DOM that has no workers and no layout.
const { JSDOM } = await import(process.argv[2]);
const { window } = new JSDOM("", { url: "http://localhost/", pretendToBeVisual: true });
for (const name of Object.getOwnPropertyNames(window))
  if (!(name in globalThis)) globalThis[name] = window[name];
// CodeMirror measures text with this, and jsdom lacks it.
window.Range.prototype.getClientRects = () => [];

const { openSearchPanel, SearchQuery, setSearchQuery } = await import("@codemirror/search");
const { EditorView } = await import("@codemirror/view");
const { replaceAll, searchSettled, workerSearch } = await import("codemirror-worker-search");

const view = new EditorView({
  doc: "one two One",
  extensions: workerSearch(),
  parent: document.body,
});
openSearchPanel(view);
view.dispatch({ effects: setSearchQuery.of(new SearchQuery({ search: "one", replace: "1" })) });
await searchSettled(view);
const seen = [".cm-search-count", ".cm-searchMatch"].map(
  (part) => view.dom.querySelector(part).textContent,
);
replaceAll(view);
await searchSettled(view);
console.log(JSON.stringify([...seen, view.state.doc.toString()]));
view.destroy();
