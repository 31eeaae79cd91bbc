import type { search } from "@codemirror/search";
import { Facet, type EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { defaultOptions, type Range, type SearchOptions } from "../../worker/protocol/index.js";
import type { SearchGroup } from "./group.js";

export type StockConfig = NonNullable<Parameters<typeof search>[0]>;

const OWN_CONTROLS = ["replace", "results", "statistics", "options", "literal"] as const;

/** Something that a host can take out of the panels. "options" is the bar's menu. */
export type Control = (typeof OWN_CONTROLS)[number] | keyof SearchOptions;

/** What has been typed in the two fields, oldest first. */
export interface SearchHistory {
  search: string[];
  replace: string[];
}

/** The settings of `workerSearch`: those of `search()`, and these. */
export interface WorkerSearchConfig extends StockConfig {
  /** The initial options. */
  options?: Partial<SearchOptions>;
  /** Bind the keys, ahead of the host's own. With false, the host binds `workerSearchKeymap`. */
  keymap?: boolean;
  /** Start with the list of results open. */
  results?: boolean;
  /** What ends each line of the list's Copy and Download. By default, the editor's line break. */
  exportLineBreak?: string;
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
  /** False removes a control and its key. The commands and options still work. */
  controls?: Partial<Record<Control, boolean>>;
  /** Whether the replace row starts open. It does by default. */
  replaceOpen?: boolean;
  /** Keeps the fields' history. Editors that pass the same object share one. */
  history?: { load(): SearchHistory | null; save(history: SearchHistory): void };
  /** Is called before a match is selected, so that the host can uncover it. */
  revealMatch?(view: EditorView, range: Range): void | Promise<void>;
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
  replaceOpen: true,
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

export function hasControl(state: EditorState, control: Control): boolean {
  return state.facet(searchConfig).controls?.[control] !== false;
}

function checkControls(controls: unknown): void {
  if (typeof controls !== "object" || controls === null)
    throw new TypeError('The setting "controls" must be an object, such as {replace: false}.');
  for (const [name, value] of Object.entries(controls)) {
    if (![...OWN_CONTROLS, ...Object.keys(defaultOptions)].includes(name))
      throw new RangeError(`There is no control "${name}".`);
    if (value !== undefined && typeof value !== "boolean")
      throw new TypeError(`The control "${name}" must be true or false.`);
  }
}

export function checkConfig(config: WorkerSearchConfig): void {
  const { regexpTimeout, createWorker, controls = {}, history, revealMatch } = config;
  checkControls(controls);
  if (
    history !== undefined &&
    [history?.load, history?.save].some((one) => typeof one !== "function")
  )
    throw new TypeError('The setting "history" must have the functions "load" and "save".');
  if (revealMatch !== undefined && typeof revealMatch !== "function")
    throw new TypeError('The setting "revealMatch" must be a function.');
  if (regexpTimeout !== undefined && !(typeof regexpTimeout === "number" && regexpTimeout > 0)) {
    throw new RangeError('The setting "regexpTimeout" must be a number of milliseconds above 0.');
  }
  if (createWorker !== undefined && typeof createWorker !== "function") {
    throw new TypeError('The setting "createWorker" must be a function that returns a Worker.');
  }
}
