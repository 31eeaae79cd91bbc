// Our bar in the first editor of a group, each of which has a part of the text.
import { getSearchQuery, openSearchPanel } from "@codemirror/search";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { createSearchGroup, searchSettled, workerSearch } from "codemirror-worker-search";
import { textsOfEditors } from "../../texts/cells.js";
import { elementIn, setQuery } from "../editor.js";
import { totalIn, type Field } from "./probe.js";

export async function openGroup(
  parent: HTMLElement,
  text: string,
  editors: number,
): Promise<Field> {
  const group = editors > 1 ? createSearchGroup() : undefined;
  const [view] = textsOfEditors(text, editors).map(
    (doc) =>
      new EditorView({ parent, doc, extensions: [basicSetup, workerSearch({ group, top: true })] }),
  );
  openSearchPanel(view);
  setQuery(view, { search: "\u0001" });
  await searchSettled(view);
  setQuery(view, { search: "", literal: false });
  const input = elementIn<HTMLTextAreaElement>(parent, "[main-field]");
  const counter = elementIn(parent, ".cm-search-count");
  const answered = () =>
    getSearchQuery(view.state).search === input.value &&
    counter.getAttribute("aria-busy") === "false";
  return { input, counter, total: () => (answered() ? totalIn(counter) : null) };
}
