// Our bar, set up as in the README.
import { javascript } from "@codemirror/lang-javascript";
import { getSearchQuery, openSearchPanel } from "@codemirror/search";
import type { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import {
  findNext,
  searchSettled,
  workerSearch,
  type SearchOptions,
} from "codemirror-worker-search";
import { elementIn, makeEditor, setQuery } from "../editor.js";
import { totalIn, type Field } from "./probe.js";

export async function fieldOf(
  view: EditorView,
  regexp = false,
  options: Partial<SearchOptions> = {},
): Promise<Field> {
  openSearchPanel(view);
  // Once a query has its total, the worker has read the document.
  setQuery(view, { search: "\u0001" }, options);
  await searchSettled(view);
  setQuery(view, { search: "", literal: false, regexp }, options);
  return barIn(view);
}

export function barIn(view: EditorView): Field {
  const input = elementIn<HTMLTextAreaElement>(view.dom, "[main-field]");
  const counter = elementIn(view.dom, ".cm-search-count");
  // The last key's total stays on the counter during a search, so its text alone cannot tell.
  const answered = () =>
    getSearchQuery(view.state).search === input.value &&
    counter.getAttribute("aria-busy") === "false";
  return { input, counter, total: () => (answered() ? totalIn(counter) : null) };
}

export function openBar(parent: HTMLElement, text: string, statistics: boolean): Promise<Field> {
  return fieldOf(makeEditor(text, [basicSetup, workerSearch({ statistics })], parent));
}

export function openScript(
  parent: HTMLElement,
  text: string,
  syntax: SearchOptions["syntax"],
): Promise<Field> {
  const extensions = [basicSetup, javascript({ typescript: true }), workerSearch()];
  return fieldOf(makeEditor(text, extensions, parent), false, { syntax });
}

/** The replace field. Its "total" is how many matches are previewed, once they show what has been typed. */
export async function openPreview(
  parent: HTMLElement,
  text: string,
  search: string,
): Promise<Field> {
  const view = makeEditor(text, [basicSetup, workerSearch()], parent);
  openSearchPanel(view);
  setQuery(view, { search, regexp: search.includes("("), caseSensitive: true });
  findNext(view);
  await searchSettled(view);
  const input = elementIn<HTMLTextAreaElement>(view.dom, "[name=replace]");
  const total = () => {
    const drawn = [...view.contentDOM.querySelectorAll<HTMLElement>("[data-text]")];
    const expected = input.value.replace("$1", "e");
    return drawn.length > 0 && drawn.every(({ dataset }) => dataset.text === expected)
      ? drawn.length
      : null;
  };
  return { input, counter: view.contentDOM, total };
}
