// From a link to what the editor shows, and back. It uses the package's exports alone.
import { getSearchQuery } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import {
  getSearchOptions,
  getStatisticsView,
  workerSearch,
  type SearchOptions,
} from "codemirror-worker-search";
import type { Editor } from "./editor.js";
import { linkName, MAX_TEXT, OPTIONS, PANEL, type Link, type Query } from "./link.js";
import { formatNumber } from "./page.js";
import type { Sample } from "./samples/index.js";

/** On a phone the side panel would take half of the text's room, so only the lessons open with it. */
export function opensWithPanel({ ownPanel, options }: Sample): boolean {
  return (
    !ownPanel && (options?.algorithm !== undefined || matchMedia("(min-width: 521px)").matches)
  );
}

/** A sample's other options cannot be combined with a regexp. */
export function optionsOf({ options = {} }: Sample, { regexp }: Query): Partial<SearchOptions> {
  return regexp ? { syntax: options.syntax ?? "all" } : options;
}

function differences<Values>(now: Values, usual: Values, names: readonly (keyof Values)[]) {
  const differing: Partial<Values> = {};
  for (const name of names) if (now[name] !== usual[name]) differing[name] = now[name];
  return differing;
}

const unchanged = EditorState.create({ extensions: workerSearch() });

/** `hasOwnText` says that the text is not the sample's. */
export function linkTo(
  editor: Editor,
  sample: Sample,
  hasOwnText: boolean,
): { link: Link; leftOut: string[] } {
  const { state } = editor.searched;
  const [query, options] = [getSearchQuery(state), getSearchOptions(state)];
  const usualOptions = { ...getSearchOptions(unchanged), ...optionsOf(sample, query) };
  const usualPanel = { ...getStatisticsView(unchanged), open: opensWithPanel(sample) };
  const fits = !editor.isGroup && state.doc.length <= MAX_TEXT;
  const lostText = editor.isGroup
    ? "your edits"
    : `your text, which is over ${formatNumber(MAX_TEXT)} characters`;
  const link = {
    sample: linkName(sample.title),
    query,
    text: hasOwnText && fits ? state.doc.toString() : null,
    options: sample.setsOptions ? {} : differences(options, usualOptions, OPTIONS),
    panel: differences(getStatisticsView(state), usualPanel, PANEL),
  };
  const leftOut = [
    hasOwnText && !fits && lostText,
    options.within !== null && !sample.setsOptions && "the selection to search in",
  ];
  return { link, leftOut: leftOut.filter((part) => part !== false) };
}
