// The listed lines, or the matched text alone, as a file's contents.
import type { ChangeDesc, EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import {
  Spans,
  type Answer,
  type Arguments,
  type LineFilter,
} from "../../../worker/protocol/index.js";
import { nextTask } from "../../client/timing.js";
import type { Refusal } from "../../client/workers/faults.js";
import { Call } from "../../commands/call.js";
import { searchConfig } from "../../state/config.js";
import { innerFeedsOf } from "../../state/inner-feeds.js";
import { mapMatches } from "../../state/mapping.js";
import { editorOf, membersOf, type Listed } from "./listed.js";

const EVERYTHING = { offset: 0, limit: Infinity };
/** Texts are gathered for this long, and then the page gets its turn. */
const SLICE_MS = 8;
const BATCH = 500;

/** Some texts, by index, from one version of a document. */
interface Texts {
  count: number;
  lineBreak: string;
  /** Null for an empty match, which gets no line, as with `grep -o`. */
  at: (index: number) => string | null;
}

function linesIn(
  { doc, lineBreak }: EditorState,
  { starts }: Answer<"lines">,
  since: ChangeDesc,
): Texts {
  return {
    count: starts.length,
    lineBreak,
    at: (index) => doc.lineAt(since.mapPos(starts[index], 1)).text,
  };
}

function matchesIn(state: EditorState, answer: Answer<"matches">, since: ChangeDesc): Texts {
  const { lineBreak } = state;
  const spans = new Spans(answer.spans);
  if (since.empty) {
    const at = (index: number) => state.sliceDoc(spans.from(index), spans.to(index)) || null;
    return { count: spans.length, lineBreak, at };
  }
  const kept = mapMatches(spans.matches(null), since);
  return {
    count: kept.length,
    lineBreak,
    at: (index) => state.sliceDoc(kept[index].from, kept[index].to) || null,
  };
}

/** Asks one member for its texts. `view` has the list. */
function ask<Name extends "matches" | "lines">(
  view: EditorView,
  listed: Listed,
  question: { name: Name; args: (state: EditorState) => Arguments<Name> },
  convert: (state: EditorState, answer: Answer<Name>, since: ChangeDesc) => Texts,
  working: (share: number) => void,
): Promise<Texts> {
  return new Promise((resolve, reject) => {
    const failed = (refusal?: Refusal | null) =>
      reject(refusal ?? new Error(view.state.phrase("The editor was closed.")));
    const editor = editorOf(listed);
    if (!editor && !(listed instanceof EditorView)) {
      const { state } = listed;
      const done = (answers: Answer<Name>[] | null) =>
        answers ? resolve(convert(state, answers[0], state.changes())) : failed();
      return void membersOf(view)
        ?.ask([listed], { ...question, args: question.args(state) })
        .then(done, reject);
    }
    const call = editor && Call.begin(editor);
    if (!call) return failed();
    const done = (answer: Answer<Name>, since: ChangeDesc) =>
      resolve(convert(listed.state, answer, since));
    const job = { ...question, done, working, failed, mustFinish: true };
    void call.enqueue<Name>(job);
  });
}

/** Each text gets a line. The worker's part is the first half of the progress. */
export async function exportText(
  view: EditorView,
  members: Listed[],
  what: LineFilter | "matches",
  onProgress: (share: number) => void,
): Promise<Blob> {
  const working = (share: number) => onProgress(share / 2);
  const all = await Promise.all(
    members.map((listed) =>
      what === "matches"
        ? ask(view, listed, { name: "matches", args: () => EVERYTHING }, matchesIn, working)
        : ask(
            view,
            listed,
            {
              name: "lines",
              args: (state) => ({ ...what, ...EVERYTHING, innerFeeds: innerFeedsOf(state) }),
            },
            linesIn,
            working,
          ),
    ),
  );
  const total = all.reduce((sum, { count }) => sum + count, 0);
  const { exportLineBreak } = view.state.facet(searchConfig);
  const parts: Blob[] = [];
  let [texts, done, deadline] = [new Array<string>(), 0, performance.now() + SLICE_MS];
  for (const { count, lineBreak, at } of all) {
    for (let index = 0; index < count; index++) {
      const text = at(index);
      if (text !== null) texts.push(text, exportLineBreak ?? lineBreak);
      if (++done % BATCH > 0 || performance.now() < deadline) continue;
      parts.push(new Blob([texts.join("")]));
      onProgress(0.5 + done / total / 2);
      await nextTask();
      [texts, deadline] = [[], performance.now() + SLICE_MS];
    }
  }
  return new Blob([...parts, texts.join("")], { type: "text/plain" });
}

/** The browser has not let the page copy. */
export class CopyRefused extends Error {}

/** For a page served over http, which has no `navigator.clipboard`. It works only soon after a click or a key. */
function copyByCommand(text: string): boolean {
  let isCopied = false;
  const listener = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
    isCopied = event.clipboardData !== null;
  };
  window.addEventListener("copy", listener, true);
  document.execCommand("copy");
  window.removeEventListener("copy", listener, true);
  return isCopied;
}

/** The clipboard needs user activation, which expires during a long export. So it is given a promise where it takes one. */
export async function copy(contents: Promise<Blob>): Promise<void> {
  try {
    if (typeof ClipboardItem === "function")
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": contents })]);
    else await navigator.clipboard.writeText(await (await contents).text());
  } catch {
    if (!copyByCommand(await (await contents).text())) throw new CopyRefused();
  }
}
