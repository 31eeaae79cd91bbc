// A host may bind a stock search command, or a function that calls one, to a key. While our bar is
// open that key must act on what the bar shows. Called in any other way, a stock command is left alone.
import { SearchQuery } from "@codemirror/search";
import { EditorState, StateEffect } from "@codemirror/state";

export type BarCommand =
  "findNext" | "findPrevious" | "selectMatches" | "replaceNext" | "replaceAll";

/** Takes the place of a stock command's transaction. */
export const runInBar = StateEffect.define<BarCommand>();

/** The internal object through which the stock package runs a query. */
export interface StockRunner {
  readonly spec: SearchQuery;
  highlight?(state: EditorState, ...rest: unknown[]): void;
  nextMatch(state: EditorState, ...rest: unknown[]): unknown;
  prevMatch(state: EditorState, ...rest: unknown[]): unknown;
  matchAll(state: EditorState, ...rest: unknown[]): unknown;
  getReplacement(match: unknown): string;
}

/** The window of each open bar. */
const watched = new Map<unknown, Window>();
let lastKey: KeyboardEvent | undefined;
let isReplaying = false;
/** The stock command that is under way, and has been given a stand-in for a match. */
let intercepted: { state: EditorState; isBackwards: boolean } | null = null;

function presentKey(): KeyboardEvent | undefined {
  // A host's listener on the window may come before ours. In a shadow root, `event` is not set.
  const early = [...watched.values()].find(({ event }) => event?.type === "keydown")?.event;
  return lastKey?.eventPhase ? lastKey : (early as KeyboardEvent | undefined);
}

const isKeyBeingHandled = () => isReplaying || presentKey() !== undefined;

/** Whether the key that is being handled is one that is held down. */
export const isKeyRepeating = () => presentKey()?.repeat ?? false;

/** A bar calls this while it is open. Returns a function that ends it. */
export function watchKeys(page: Window): () => void {
  const listener = (event: KeyboardEvent) => (lastKey = event);
  watched.set(listener, page);
  page.addEventListener("keydown", listener, true);
  return () => {
    watched.delete(listener);
    page.removeEventListener("keydown", listener, true);
    // An event holds on to its target.
    setTimeout(() => (lastKey = undefined));
  };
}

/** For a key whose handlers run after its event has ended. */
export function duringKey<Result>(handle: () => Result): Result {
  isReplaying = true;
  try {
    return handle();
  } finally {
    isReplaying = false;
  }
}

/**
 * On a key, the stock command searches nothing and gets a stand-in for a match. So it counts the key
 * as handled, and its transaction tells which command it is.
 */
export function intercepting(
  runner: StockRunner,
  hasBar: (state: EditorState) => boolean,
): StockRunner {
  const standIn = { from: 0, to: 0, precise: true };
  const intercept =
    (name: "nextMatch" | "prevMatch" | "matchAll") =>
    (state: EditorState, ...rest: unknown[]) => {
      if (!isKeyBeingHandled()) return runner[name](state, ...rest);
      // The bar is another editor's, so an invalid pattern has got this far by mistake.
      if (!hasBar(state))
        return runner.spec.valid ? runner[name](state, ...rest) : name === "matchAll" ? [] : null;
      intercepted = { state, isBackwards: name === "prevMatch" };
      return name === "matchAll" ? [standIn] : standIn;
    };
  const { spec } = runner;
  // A stock command would not run at all for a pattern in Perl's dialect.
  const valid =
    spec.valid || !spec.search ? spec : Object.assign(new SearchQuery(spec), spec, { valid: true });
  const overrides = {
    nextMatch: intercept("nextMatch"),
    prevMatch: intercept("prevMatch"),
    matchAll: intercept("matchAll"),
    getReplacement: (match: unknown) => (match === standIn ? "" : runner.getReplacement(match)),
  };
  const get = () => (isKeyBeingHandled() ? valid : spec);
  return Object.assign(Object.create(runner, { spec: { get } }) as StockRunner, overrides);
}

const BY_USER_EVENT: [string, BarCommand][] = [
  ["input.replace.all", "replaceAll"],
  ["input.replace", "replaceNext"],
  ["select.search.matches", "selectMatches"],
  ["select.search", "findNext"],
];

/** Filters run from the lowest precedence up, so it must have the lowest. */
export const redirectStockCommands = EditorState.transactionFilter.of((tr) => {
  const command = intercepted;
  intercepted = null;
  const name = BY_USER_EVENT.find(([event]) => tr.isUserEvent(event))?.[1];
  if (command?.state !== tr.startState || !name) return tr;
  return { effects: runInBar.of(command.isBackwards ? "findPrevious" : name) };
});
