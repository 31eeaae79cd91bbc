// What the package costs besides a query: the first read, edits, replacing, memory, the main thread.
import * as stock from "@codemirror/search";
import { Text } from "@codemirror/state";
import * as ours from "codemirror-worker-search";
import workerSource from "../../dist/worker.js?raw";
import { seeded } from "../../src/demo/samples/generate.js";
import {
  endToEnd,
  makeEditor,
  nativeRegExp,
  setQuery,
  settledCount,
  stockCursor,
} from "./contenders.js";
import { byteLength, queriesFor, repeatTo } from "./texts.js";
import { stalls, measure, median, pause } from "./timing.js";

const queryOf = (corpus, wanted) => queriesFor(corpus).find(({ kind }) => kind === wanted);
/** A document that has just been made is still young, and moving it would be charged to the search. */
const settleHeap = () => window.gc();
const docOf = (text) => Text.of(text.split("\n"));

/** From opening the bar on a new editor: to the first highlight, and to the total. */
async function firstSearch(doc, query, runs) {
  const results = [];
  for (let run = 0; run < runs; run++) {
    const view = makeEditor(doc);
    setQuery(view, { search: "" });
    settleHeap();
    await pause(200);
    let highlightMs;
    const started = performance.now();
    new MutationObserver(() => {
      if (view.dom.querySelector(".cm-searchMatch")) highlightMs ??= performance.now() - started;
    }).observe(view.contentDOM, { childList: true, subtree: true });
    stock.openSearchPanel(view);
    setQuery(view, query);
    const count = await settledCount(view);
    results.push({ count, ms: performance.now() - started, highlightMs });
    view.destroy();
  }
  const [ms, highlightMs] = ["ms", "highlightMs"].map((key) =>
    median(results.map((result) => result[key])),
  );
  return { count: results[0].count, ms, highlightMs };
}

export async function firstRead({ corpus, megabytes }) {
  const doc = docOf(repeatTo(corpus, megabytes));
  // The start of the text, so that there is something in view to highlight.
  const query = { search: /\p{L}{3,12}/u.exec(corpus)[0] };
  return { ours: await firstSearch(doc, query, 5), stock: await stockCursor(doc)(query) };
}

/** The browser's own measure leaves out WebAssembly's memory, so this worker tells its size. */
function createWorker() {
  const prelude = `
    const channel = new BroadcastChannel("memory");
    WebAssembly.Memory = class extends WebAssembly.Memory {
      constructor(limits) {
        super(limits);
        channel.onmessage = () => channel.postMessage(this.buffer.byteLength);
      }
    };`;
  return new Worker(
    URL.createObjectURL(new Blob([prelude, workerSource], { type: "text/javascript" })),
  );
}

async function workerBytes() {
  const { breakdown } = await performance.measureUserAgentSpecificMemory();
  const inWorker = ({ attribution }) =>
    attribution.some(({ scope }) => scope === "DedicatedWorkerGlobalScope");
  const channel = new BroadcastChannel("memory");
  channel.postMessage("size");
  const { data } = await new Promise((resolve) => (channel.onmessage = resolve));
  channel.close();
  return breakdown.filter(inWorker).reduce((sum, { bytes }) => sum + bytes, data);
}

async function editCost(view, random) {
  const times = [];
  for (let edit = 0; edit < 300; edit++) {
    const from = view.state.doc.lineAt(random(view.state.doc.length)).from;
    const started = performance.now();
    view.dispatch({ changes: { from, insert: " " } });
    await settledCount(view);
    times.push(performance.now() - started);
  }
  return median(times);
}

export async function atSize({ corpus, megabytes }) {
  const text = repeatTo(corpus, megabytes);
  const rare = queryOf(corpus, "rare");
  const doc = docOf(text);
  const first = await firstSearch(doc, rare, 3);
  const count = endToEnd(doc, { createWorker });
  await count(rare);
  const query = await count(rare);
  const editMs = await editCost(count.view, seeded(1));
  const edited = await settledCount(count.view);
  await count(queryOf(corpus, "letter"));
  const counts = [first.count, query.count, edited, (await nativeRegExp(text)(rare)).count];
  const plainBytes = await workerBytes();
  // It has no literal text, so no section of the document is passed over.
  setQuery(count.view, { search: "\\d{4}", regexp: true });
  await settledCount(count.view);
  return {
    counts,
    firstMs: first.ms,
    queryMs: query.ms,
    editMs,
    textBytes: byteLength(text),
    plainBytes,
    regexpBytes: await workerBytes(),
  };
}

export async function memoryOverTime({ corpus, megabytes }) {
  const text = repeatTo(corpus, megabytes);
  const view = makeEditor(text, ours.workerSearch({ createWorker }));
  const random = seeded(2);
  const letter = queryOf(corpus, "letter");
  const sample = async () => {
    setQuery(view, letter);
    return { matches: await settledCount(view), bytes: await workerBytes() };
  };
  stock.openSearchPanel(view);
  const samples = [await sample()];
  for (let round = 1; round <= 10_000; round++) {
    const from = random(view.state.doc.length - 9);
    const at = random(corpus.length - 20);
    if (round % 4)
      view.dispatch({
        changes: { from, to: from + random(9), insert: corpus.slice(at, at + random(9)) },
      });
    else setQuery(view, { search: corpus.slice(at, at + 8 + random(9)) });
    await settledCount(view);
    if (round % 5000 === 0) samples.push(await sample());
  }
  return { textBytes: byteLength(text), samples };
}

export async function replacing({ corpus, megabytes }) {
  const lines = repeatTo(corpus, megabytes).split("\n");
  const wanted = 200_000;
  for (let mark = 0; mark < wanted; mark++)
    lines[Math.floor((mark * lines.length) / wanted)] += " @old@";
  const doc = Text.of(lines);
  const query = { search: "@old@", replace: "new" };
  const results = {};
  for (const [name, api, extension] of [
    ["ours", ours, ours.workerSearch()],
    ["stock", stock, stock.search()],
  ]) {
    const runs = [];
    for (let run = 0; run < 3; run++) {
      const view = makeEditor(doc, extension);
      stock.openSearchPanel(view);
      setQuery(view, query);
      await ours.searchSettled(view);
      runs.push(
        await measure(
          async () => {
            api.replaceAll(view);
            while (view.state.doc === doc) await pause(0);
            return (doc.length - view.state.doc.length) / 2;
          },
          undefined,
          1,
        ),
      );
      view.destroy();
    }
    results[name] = { ms: median(runs.map(({ ms }) => ms)), count: runs[0].count };
  }
  return results;
}

/** The longest stall of the main thread in each kind of use, the editor's own drawing included. */
export async function mainThread({ corpus, megabytes }) {
  const view = makeEditor(repeatTo(corpus, megabytes));
  const { search } = queryOf(corpus, "rare");
  const letter = queryOf(corpus, "letter");
  const each = async (items, action) => {
    for (const item of items) {
      action(item);
      await pause(40);
    }
    await ours.searchSettled(view);
  };
  const typeQuery = () =>
    each([...search].keys(), (index) => {
      const field = view.dom.querySelector("[main-field]");
      field.value = search.slice(0, index + 1);
      field.dispatchEvent(new Event("input"));
    });
  const uses = {
    "Opening the bar and reading the document": () =>
      each([0], () => (stock.openSearchPanel(view), setQuery(view, { search }))),
    "Typing a query": typeQuery,
    "A letter with millions of matches": () => each([0], () => setQuery(view, letter)),
    "Stepping through matches": () => each(Array(20), () => ours.findNext(view)),
    "Typing in the document": () =>
      each("some new words", (key) => view.dispatch(view.state.replaceSelection(key))),
    "Opening the side panel, and its counting": async () => (
      ours.toggleStatistics(view),
      pause(2000)
    ),
  };
  settleHeap();
  await pause(1000);
  const longest = {};
  for (const [name, use] of Object.entries(uses)) longest[name] = await stalls(use);
  return longest;
}

/** How much later a total comes while the side panel is in the middle of counting. */
export async function panelDelay({ corpus, megabytes }) {
  const count = endToEnd(repeatTo(corpus, megabytes));
  const { view } = count;
  const rare = queryOf(corpus, "rare");
  const closed = await count(rare);
  ours.toggleStatistics(view);
  const open = await measure(
    () => (setQuery(view, rare), settledCount(view)),
    async () => {
      setQuery(view, queryOf(corpus, "absent"));
      while (!view.dom.querySelector("[data-algorithm][aria-busy]")) await pause(10);
      await pause(50);
    },
  );
  return { closed, open };
}
