import type { search } from "@codemirror/search";
import { Facet } from "@codemirror/state";
import type { SearchOptions } from "../../worker/protocol/index.js";
import type { SearchGroup } from "./group.js";

export type StockConfig = NonNullable<Parameters<typeof search>[0]>;

/** The settings of `workerSearch`: those of `search()`, and these. */
export interface WorkerSearchConfig extends StockConfig {
  /** The initial options. */
  options?: Partial<SearchOptions>;
  /** Bind the keys, ahead of the host's own. With false, the host binds `workerSearchKeymap`. */
  keymap?: boolean;
  /** Start with the list of results open. */
  results?: boolean;
  /** Share the query, the bar and the commands with the other editors of this group. */
  group?: SearchGroup;
  /** Start with the side panel open. */
  statistics?: boolean;
  /** Show the side panel in this element instead of beside the text. */
  statisticsParent?: HTMLElement;
  /** Make the worker from `codemirror-worker-search/worker`, for a page with a strict policy. */
  createWorker?: () => Worker;
  /** How many milliseconds a regular expression may run without progress. The default is 2000. */
  regexpTimeout?: number;
  /** Keep the highlights when the bar is closed. */
  keepHighlights?: boolean;
  /** Mark the matches along the scrollbar. On by default. */
  scrollbarMarks?: boolean;
  /** Offer the document's words as completions and corrections. On by default. */
  suggestions?: boolean;
  /** Send the document to the worker when the page is idle, not when the bar opens. */
  preload?: boolean;
  /** Show what each match in view would become. On by default. */
  preview?: boolean;
}

const defaults = {
  keymap: true,
  results: false,
  statistics: false,
  regexpTimeout: 2000,
  keepHighlights: false,
  scrollbarMarks: true,
  suggestions: true,
  preload: false,
  preview: true,
};

/** Leaves out what is undefined, so that it does not hide a default. */
export function definedIn<Settings extends object>(settings: Settings): Settings {
  const entries = Object.entries(settings).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Settings;
}

export const searchConfig = Facet.define<WorkerSearchConfig, WorkerSearchConfig & typeof defaults>({
  combine: (configs) =>
    configs.reduceRight<WorkerSearchConfig & typeof defaults>(
      (merged, config) => ({ ...merged, ...definedIn(config) }),
      defaults,
    ),
});

export function checkConfig({ regexpTimeout, createWorker }: WorkerSearchConfig): void {
  if (regexpTimeout !== undefined && !(typeof regexpTimeout === "number" && regexpTimeout > 0)) {
    throw new RangeError('The setting "regexpTimeout" must be a number of milliseconds above 0.');
  }
  if (createWorker !== undefined && typeof createWorker !== "function") {
    throw new TypeError('The setting "createWorker" must be a function that returns a Worker.');
  }
}
