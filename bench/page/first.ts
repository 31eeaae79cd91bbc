// A page's first search, from opening the bar to the total.
import { openSearchPanel } from "@codemirror/search";
import { BLOCK_LENGTH } from "../../worker/protocol/index.js";
import { countIndexOf, fold } from "../counting.js";
import type { Sample } from "../texts/catalog.js";
import { stockCursor } from "./contenders/peers.js";
import { docOf, fetchText, makeEditor, setQuery, settledCount } from "./editor.js";
import { collectGarbage, pause, until } from "./timing.js";

/** The text, and its first word, so that there is something in view to highlight. */
async function fetchWithWord(sample: Sample) {
  const text = await fetchText(sample);
  const search = /\p{L}{4,12}/u.exec(text)?.[0];
  if (!search) throw new Error(`There is no word in "${sample.name}".`);
  return { text, search };
}

async function settle(): Promise<void> {
  collectGarbage();
  await pause(300);
}

export async function firstSearch(sample: Sample) {
  const { text, search } = await fetchWithWord(sample);
  const view = makeEditor(docOf(text));
  await settle();
  let highlightMs = 0;
  const started = performance.now();
  new MutationObserver(() => {
    if (view.dom.querySelector(".cm-searchMatch")) highlightMs ||= performance.now() - started;
  }).observe(view.contentDOM, { childList: true, subtree: true });
  openSearchPanel(view);
  setQuery(view, { search });
  const count = await settledCount(view);
  const ms = performance.now() - started;
  await until("a highlight", () => highlightMs);
  return { count, expected: countIndexOf(fold(text), fold(search)), ms, highlightMs };
}

/** The least that any search in a worker must do first. The bytes are not even kept. */
export async function onlyEncoding(sample: Sample) {
  const doc = docOf(await fetchText(sample));
  await settle();
  const [encoder, bytes] = [new TextEncoder(), new Uint8Array(3 * BLOCK_LENGTH)];
  const started = performance.now();
  for (let from = 0; from < doc.length; from += BLOCK_LENGTH) {
    const lines = doc.slice(from, Math.min(from + BLOCK_LENGTH, doc.length)).toJSON();
    encoder.encodeInto(lines.join("\n"), bytes);
  }
  return { ms: performance.now() - started };
}

/** The stock search shows no total. This is the time that its cursor takes to count. */
export async function firstStockCount(sample: Sample) {
  const { text, search } = await fetchWithWord(sample);
  const doc = docOf(text);
  await settle();
  return { ms: (await stockCursor(doc, { search })).firstMs };
}

export async function firstMonacoSearch(sample: Sample) {
  const { text, search } = await fetchWithWord(sample);
  const { makeMonaco, openWidget } = await import("./keys/monaco.js");
  const monaco = makeMonaco(document.body.appendChild(document.createElement("div")), text);
  // With the cursor in a word, the widget would first search for that.
  monaco.updateOptions({ find: { seedSearchStringFromSelection: "never" } });
  await settle();
  const started = performance.now();
  const { total } = await openWidget(monaco);
  document.execCommand("insertText", false, search);
  await until("Monaco's total", total);
  return { ms: performance.now() - started, count: total() };
}
