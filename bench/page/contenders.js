// Each contender takes a text once, and then counts the matches of any query in it.
import { openSearchPanel, SearchQuery, setSearchQuery } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { searchSettled, setSearchOptions, workerSearch } from "codemirror-worker-search";
import * as monaco from "monaco-editor/editor/editor.api.js";
import readBase64 from "virtual:read";
import { Kernels } from "../../worker/kernels/kernels.js";
import { Mirror } from "../../worker/mirror/mirror.js";
import { defaultOptions, runToEnd } from "../../worker/protocol/index.js";
import { compile } from "../../worker/queries/compile.js";
import { FoldTable } from "../../worker/text/fold-table.js";
import { measure, pause } from "./timing.js";

export function makeEditor(doc, extensions = workerSearch()) {
  const height = EditorView.theme({ "&": { height: "700px" } });
  return new EditorView({ parent: document.body, doc, extensions: [extensions, height] });
}

export function setQuery(view, query, options = {}) {
  const effects = setSearchQuery.of(new SearchQuery({ literal: true, ...query }));
  view.dispatch({ effects: [effects, setSearchOptions.of({ ...defaultOptions, ...options })] });
}

export async function settledCount(view) {
  const { status, count, error } = await searchSettled(view);
  if (status !== "done") throw new Error(`The search ended as "${status}": ${error}`);
  return count;
}

export function endToEnd(text, config) {
  const view = makeEditor(text, workerSearch(config));
  openSearchPanel(view);
  let folding = null;
  const count = (query, options) =>
    measure(
      () => (setQuery(view, query, options), settledCount(view)),
      // Another query in between, so that nothing is left of the last run.
      async () => {
        const { normalize = true } = options ?? {};
        setQuery(
          view,
          { search: "\u0001", caseSensitive: query.caseSensitive, regexp: query.regexp },
          { normalize },
        );
        await settledCount(view);
        // After a first read or a change of folding, the worker signs its blocks in the lull.
        await pause(
          folding === `${query.caseSensitive} ${normalize}` ? 20 : 400 + text.length / 100_000,
        );
        folding = `${query.caseSensitive} ${normalize}`;
      },
    );
  return Object.assign(count, { view });
}

/** The worker's own code on this thread: tables, scan and match rules, but no messages. */
export function engineAlone(text) {
  const kernels = Kernels.load();
  const mirror = new Mirror(FoldTable.for({ ...defaultOptions, caseSensitive: false }), {
    storage: kernels.heap,
    bulkFolding: kernels.bulkFolding,
  });
  mirror.splice(0, 0, text);
  return (query, algorithm, wasm = true) => {
    const full = { ...defaultOptions, caseSensitive: false, wordChars: "", ...query, algorithm };
    mirror.foldTable = FoldTable.for(full);
    runToEnd(mirror.refold());
    return measure(() => {
      const list = runToEnd(compile(full, mirror, wasm ? kernels : null));
      runToEnd(list.update());
      return list.count;
    });
  };
}

export function stockCursor(doc) {
  const state = EditorState.create({ doc });
  return (query) =>
    measure(() => {
      const cursor = new SearchQuery({ literal: true, ...query }).getCursor(state);
      let count = 0;
      while (!cursor.next().done) count++;
      return count;
    });
}

export function monacoModel(text) {
  // It would start a worker for work that `findMatches` does not need.
  self.MonacoEnvironment = { getWorker: () => new Promise(() => {}) };
  const model = monaco.editor.createModel(text);
  const separators = [
    ...new Set(text.slice(0, 2e6).match(/[^\p{Alphabetic}\p{Number}_\s]/gu)),
  ].join("");
  return ({ search, caseSensitive = false, wholeWord }) =>
    measure(
      () =>
        model.findMatches(
          search,
          false,
          false,
          caseSensitive,
          wholeWord ? separators : null,
          false,
          1e9,
        ).length,
    );
}

export const escapeRegExp = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

export function countRegExp(text, regexp) {
  return measure(() => {
    let count = 0;
    while (regexp.test(text)) count++;
    return count;
  });
}

export function nativeRegExp(text) {
  const letter = "[\\p{Alphabetic}\\p{Number}_]";
  return ({ search, caseSensitive, wholeWord }) => {
    const source = wholeWord
      ? `(?<!${letter})${escapeRegExp(search)}(?!${letter})`
      : escapeRegExp(search);
    return countRegExp(
      text,
      new RegExp(source, `g${caseSensitive ? "" : "i"}${wholeWord ? "u" : ""}`),
    );
  };
}

/** Lower-casing the text is not timed. It has no idea of whole words. */
export function nativeIndexOf(text) {
  const lowered = text.toLowerCase();
  return ({ search, caseSensitive, wholeWord }) => {
    if (wholeWord) return null;
    const [haystack, needle] = caseSensitive ? [text, search] : [lowered, search.toLowerCase()];
    return measure(() => {
      let count = 0;
      for (
        let at = haystack.indexOf(needle);
        at >= 0;
        at = haystack.indexOf(needle, at + needle.length)
      )
        count++;
      return count;
    });
  };
}

export function onlyReading(text) {
  const bytes = new TextEncoder().encode(text);
  const memory = new WebAssembly.Memory({ initial: (bytes.length >> 16) + 2 });
  const module = new WebAssembly.Module(Uint8Array.from(atob(readBase64), (c) => c.charCodeAt(0)));
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  new Uint8Array(memory.buffer).set(bytes);
  return () => measure(() => exports.read(bytes.length));
}
