// The first search, and an edit, with comments and strings left out.
import { javascript } from "@codemirror/lang-javascript";
import { openSearchPanel } from "@codemirror/search";
import { basicSetup } from "codemirror";
import { workerSearch } from "codemirror-worker-search";
import type { Sample } from "../texts/catalog.js";
import { fetchText, makeEditor, setQuery, settledCount } from "./editor.js";
import { editMs } from "./edits.js";

export async function syntaxCosts(sample: Sample, syntax: "all" | "code") {
  const view = makeEditor(await fetchText(sample), [
    basicSetup,
    javascript({ typescript: true }),
    workerSearch(),
  ]);
  const started = performance.now();
  openSearchPanel(view);
  setQuery(view, { search: "the" }, { syntax });
  const count = await settledCount(view);
  return { count, firstMs: performance.now() - started, editMs: await editMs(view) };
}
