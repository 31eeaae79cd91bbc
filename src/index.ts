import type { Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { defaultOptions, mergeOptions } from "../worker/protocol/index.js";
import { client } from "./client/client.js";
import { dispatchQueue } from "./client/dispatch.js";
import { openCalls } from "./commands/call.js";
import { searchKeys, stockCommands } from "./commands/keymap.js";
import { seekOnTyping } from "./commands/navigate.js";
import { placeKeeper } from "./commands/place.js";
import { tallies } from "./commands/tallies.js";
import { membership } from "./groups/group.js";
import { Bar } from "./panels/bar/bar.js";
import { barTheme } from "./panels/bar/theme.js";
import { toasts } from "./panels/toast.js";
import { warmUpBar } from "./panels/bar/warm-up.js";
import { panelHandover } from "./panels/handover.js";
import { lazyPanels } from "./panels/lazy-panels.js";
import { controlsTheme, fallbackTheme, resetTheme } from "./panels/theme.js";
import { checkConfig, definedIn, searchConfig, type WorkerSearchConfig } from "./state/config.js";
import { optionsField } from "./state/options.js";
import { barField, listField, previewField, statisticsField } from "./state/panels.js";
import { searchField } from "./state/results.js";
import { joinStockSearch } from "./state/stock-config.js";
import { tameStockSearch } from "./state/stock.js";
import { expandCollapsed } from "./view/collapsed.js";
import { scopeShading } from "./view/decorations.js";
import { hiddenMatches } from "./view/hidden-matches.js";
import { highlighter } from "./view/highlighter.js";
import { refresh } from "./view/refresh.js";
import { scrollbarMarks } from "./view/scrollbar.js";
import { marksTheme } from "./view/theme.js";

export type {
  AlgorithmId,
  Match,
  MatcherStatistics,
  SearchOptions,
} from "../worker/protocol/index.js";
export { createSearchGroup } from "./groups/group.js";
export { workerSearchKeymap } from "./commands/keymap.js";
export { findNext, findPrevious, goToMatch, selectMatches } from "./commands/navigate.js";
export {
  focusResults,
  openReplacePanel,
  toggleResults,
  toggleStatistics,
} from "./commands/open.js";
export {
  findLines,
  findMatches,
  searchSettled,
  searchStatistics,
  type FoundLine,
  type PageOptions,
} from "./commands/read.js";
export { replaceAll, replaceNext } from "./commands/replacing/replace.js";
export type { Control, SearchHistory, WorkerSearchConfig } from "./state/config.js";
export { getSearchOptions, setSearchOptions } from "./state/options.js";
export { searchUpdate, type SearchDetails, type SearchResults } from "./state/findings.js";
export type {
  GroupDocument,
  GroupDocumentHandle,
  SearchGroup,
  SearchGroupConfig,
} from "./state/group.js";
export { getStatisticsView, setStatisticsView, type StatisticsView } from "./state/panels.js";
export { getSearchDetails, getSearchResults } from "./state/results.js";

// One function for all calls, so that it can be told from a host's own.
const createBar = (view: EditorView) => new Bar(view);

/** Find and replace that runs in a Web Worker. Use it alone or beside `basicSetup`. */
export function workerSearch(config: WorkerSearchConfig = {}): Extension {
  checkConfig(config);
  mergeOptions(defaultOptions, config.options ?? {});
  const { top, caseSensitive, literal, regexp, wholeWord, scrollToMatch, createPanel } = config;
  const stock = { top, caseSensitive, literal, regexp, wholeWord, scrollToMatch, createPanel };
  const parts = [
    searchConfig.of(config),
    joinStockSearch(definedIn(stock), createBar),
    tameStockSearch,
    [optionsField, barField, previewField, statisticsField, listField, searchField],
    [dispatchQueue, client],
    [openCalls, placeKeeper, tallies, stockCommands, seekOnTyping, searchKeys],
    config.group ? membership(config.group) : [],
    [highlighter, refresh, scopeShading, scrollbarMarks, hiddenMatches, expandCollapsed],
    // Where two rules are equally specific, the earlier theme wins.
    [barTheme, controlsTheme, fallbackTheme, marksTheme, resetTheme],
    [warmUpBar, toasts, lazyPanels, panelHandover],
  ];
  // Vue wraps what is in its `data()` in proxies, which CodeMirror takes for other plugins. It leaves what is frozen.
  return Object.freeze(parts);
}
