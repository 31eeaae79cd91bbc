// Our bar, set up as in the README.
import { getSearchQuery, openSearchPanel } from "@codemirror/search";
import { basicSetup } from "codemirror";
import { getSearchResults, workerSearch } from "codemirror-worker-search";
import { elementIn, makeEditor, setQuery, settledCount } from "../editor.js";
import { totalIn, type Field } from "./probe.js";

export async function openBar(
  parent: HTMLElement,
  text: string,
  statistics: boolean,
): Promise<Field> {
  const view = makeEditor(text, [basicSetup, workerSearch({ statistics })], parent);
  openSearchPanel(view);
  // Once a query has its total, the worker has read the document.
  setQuery(view, { search: "\u0001" });
  await settledCount(view);
  setQuery(view, { search: "", literal: false });
  const input = elementIn<HTMLTextAreaElement>(parent, "[main-field]");
  const counter = elementIn(parent, ".cm-search-count");
  // The last key's total stays on the counter during a search, so its text alone cannot tell.
  const answered = () =>
    getSearchQuery(view.state).search === input.value &&
    getSearchResults(view.state).status === "done";
  return { input, counter, total: () => (answered() ? totalIn(counter) : null) };
}
