import { search } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { defaultOptions, mergeOptions } from "../worker/protocol/index.js";
import { searchKeys } from "./commands/keymap.js";
import { checkConfig, definedIn, searchConfig, type WorkerSearchConfig } from "./config.js";
import { controller } from "./controller.js";
import { highlights } from "./highlights.js";
import { Bar } from "./panels/bar/bar.js";
import { panelHandover } from "./panels/handover.js";
import { scrollbarMarks } from "./panels/scrollbar.js";
import { sidePanel } from "./panels/side-panel.js";
import { statisticsTheme } from "./panels/statistics/theme.js";
import { signer } from "./signer.js";
import { optionsField } from "./state/options.js";
import { originField } from "./state/origin.js";
import { searchField } from "./state/results.js";
import { statisticsField, traceField } from "./state/statistics.js";
import { tameStockSearch } from "./state/stock.js";
import { searchTheme } from "./theme.js";

export type {
  AlgorithmId,
  Match,
  MatcherStatistics,
  SearchOptions,
} from "../worker/protocol/index.js";
export { findNext, findPrevious, selectMatches } from "./commands/navigate.js";
export { findMatches, searchSettled, searchStatistics } from "./commands/read.js";
export { replaceAll, replaceNext } from "./commands/replace.js";
export type { WorkerSearchConfig };
export { getSearchOptions, setSearchOptions } from "./state/options.js";
export { getSearchResults, type SearchResults } from "./state/results.js";
export { toggleStatistics } from "./state/statistics.js";

// One function for all calls: the stock configuration refuses two different ones.
const createBar = (view: EditorView) => new Bar(view);

/** Find and replace that runs in a Web Worker. Use it alone or beside `basicSetup`. */
export function workerSearch(config: WorkerSearchConfig = {}): Extension {
  checkConfig(config);
  mergeOptions(defaultOptions, config.options ?? {});
  const {
    top,
    caseSensitive,
    literal,
    regexp,
    wholeWord,
    scrollToMatch,
    createPanel = createBar,
  } = config;
  return [
    searchConfig.of(config),
    search(
      definedIn({ top, caseSensitive, literal, regexp, wholeWord, scrollToMatch, createPanel }),
    ),
    tameStockSearch,
    optionsField,
    originField,
    statisticsField,
    traceField,
    searchField,
    controller,
    signer,
    highlights,
    scrollbarMarks,
    sidePanel,
    panelHandover,
    searchKeys,
    searchTheme,
    statisticsTheme,
  ];
}
