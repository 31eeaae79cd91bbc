// The least that a search in a worker can take: a round trip that searches nothing.
import { RangeSetBuilder, StateEffect } from "@codemirror/state";
import { Decoration, ViewPlugin, EditorView, type ViewUpdate } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { elementIn, makeEditor } from "../editor.js";
import type { Field } from "./probe.js";

const ECHO = "onmessage = ({ data }) => postMessage(data);";

/** A plain field that posts its text to a worker, and writes the reply to a counter. */
export function openEcho(parent: HTMLElement): Field {
  const input = parent.appendChild(document.createElement("input"));
  const counter = parent.appendChild(document.createElement("span"));
  const worker = new Worker(URL.createObjectURL(new Blob([ECHO], { type: "text/javascript" })));
  input.addEventListener("input", () => worker.postMessage(input.value));
  worker.onmessage = ({ data }: MessageEvent<string>) => (counter.textContent = data);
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

    update({ view, transactions }: ViewUpdate) {
      for (const effect of transactions.flatMap(({ effects }) => effects)) {
        if (effect.is(setNeedle)) this.marks = marksInView(view, effect.value);
      }
    }
  },
  { decorations: ({ marks }) => marks },
);

/** After posting, it also marks the matches in an editor's view, in one transaction. */
export function openEchoWithMarks(parent: HTMLElement, text: string): Field {
  const view = makeEditor(text, [basicSetup, visibleMarks, markTheme], parent);
  const draw = (needle: string) => view.dispatch({ effects: setNeedle.of(needle) });
  // A floor that drew nothing would be too low.
  draw("e");
  elementIn(view.contentDOM, ".cm-searchMatch");
  draw("");
  const field = openEcho(parent);
  field.input.addEventListener("input", () => draw(field.input.value));
  return field;
}
