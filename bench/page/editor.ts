// Texts, editors and queries, as every section needs them.
import { SearchQuery, setSearchQuery } from "@codemirror/search";
import { Text, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import {
  searchSettled,
  setSearchOptions,
  workerSearch,
  type SearchOptions,
} from "codemirror-worker-search";
import { defaultOptions } from "../../worker/protocol/index.js";
import type { Sample } from "../texts/catalog.js";

export type QuerySpec = ConstructorParameters<typeof SearchQuery>[0];

export const EDITOR_HEIGHT = "680px";

export async function fetchText({ name, megabytes }: Sample): Promise<string> {
  const response = await fetch(`/texts/${name}/${megabytes}`);
  if (!response.ok) throw new Error(`There is no text "${name}".`);
  return response.text();
}

export const docOf = (text: string) => Text.of(text.split("\n"));

export function makeEditor(
  doc: string | Text,
  extension: Extension = workerSearch(),
  parent: Element = document.body,
): EditorView {
  const height = EditorView.theme({ "&": { height: EDITOR_HEIGHT } });
  return new EditorView({ parent, doc, extensions: [extension, height] });
}

export function setQuery(view: EditorView, query: QuerySpec, options?: Partial<SearchOptions>) {
  view.dispatch({
    effects: [
      setSearchQuery.of(new SearchQuery({ literal: true, ...query })),
      setSearchOptions.of({ ...defaultOptions, ...options }),
    ],
  });
}

export async function settledCount(view: EditorView): Promise<number> {
  const { status, count, error } = await searchSettled(view);
  if (status !== "done") throw new Error(`The search ended as "${status}": ${error}`);
  return count;
}

export function elementIn<Found extends HTMLElement>(parent: Element, selector: string): Found {
  const found = parent.querySelector<Found>(selector);
  if (!found) throw new Error(`Nothing in the page matches ${selector}.`);
  return found;
}
