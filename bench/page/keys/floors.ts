// The least that a search in a worker can take: a round trip that searches nothing.
import { RangeSetBuilder, StateEffect } from "@codemirror/state";
import { Decoration, ViewPlugin, EditorView, type ViewUpdate } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { elementIn, makeEditor } from "../editor.js";
import type { Field } from "./probe.js";

const ECHO = "onmessage = ({ data }) => postMessage(data);";

/** A plain field that posts its text to a worker, and writes the reply to a counter. */
export function openEcho(parent: HTMLElement, onReply?: (query: string) => void): Field {
  const input = parent.appendChild(document.createElement("input"));
  const counter = parent.appendChild(document.createElement("span"));
  const worker = new Worker(URL.createObjectURL(new Blob([ECHO], { type: "text/javascript" })));
  input.addEventListener("input", () => worker.postMessage(input.value));
  worker.onmessage = ({ data }: MessageEvent<string>) => {
    onReply?.(data);
    counter.textContent = data;
  };
  return { input, counter, total: () => (counter.textContent === input.value ? 0 : null) };
}

const setNeedle = StateEffect.define<string>();
const mark = Decoration.mark({ class: "cm-searchMatch" });
const markTheme = EditorView.baseTheme({ ".cm-searchMatch": { backgroundColor: "#ffff0054" } });

function marksInView(view: EditorView, needle: string) {
  const marks = new RangeSetBuilder<Decoration>();
  for (const { from, to } of needle ? view.visibleRanges : []) {
    const text = view.state.sliceDoc(from, to).toLowerCase();
    for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + needle.length))
      marks.add(from + at, from + at + needle.length, mark);
  }
  return marks.finish();
}

const visibleMarks = ViewPlugin.fromClass(
  class {
    marks = Decoration.none;

    needle = "";

    update({ view, transactions, viewportChanged }: ViewUpdate) {
      const effect = transactions
        .flatMap(({ effects }) => effects)
        .find((one) => one.is(setNeedle));
      if (effect) this.needle = effect.value;
      if (effect || viewportChanged) this.marks = marksInView(view, this.needle);
    }
  },
  { decorations: ({ marks }) => marks },
);

function selectFirst(view: EditorView, lowered: string, needle: string): void {
  const anchor = needle ? lowered.indexOf(needle) : -1;
  if (anchor >= 0)
    view.dispatch({ selection: { anchor, head: anchor + needle.length }, scrollIntoView: true });
}

/**
 * After posting, it also marks the matches in an editor's view, in one transaction. With `selects`,
 * the reply selects the first match in a second one, as any find bar has to.
 */
export function openEchoWithMarks(parent: HTMLElement, text: string, selects: boolean): Field {
  const view = makeEditor(text, [basicSetup, visibleMarks, markTheme], parent);
  const draw = (needle: string) => view.dispatch({ effects: setNeedle.of(needle) });
  // A floor that drew nothing would be too low.
  draw("e");
  elementIn(view.contentDOM, ".cm-searchMatch");
  draw("");
  const lowered = text.toLowerCase();
  const field = openEcho(parent, (needle) => selects && selectFirst(view, lowered, needle));
  field.input.addEventListener("input", () => draw(field.input.value));
  return field;
}
