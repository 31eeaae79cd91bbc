// Our bar in the first editor of a group, each of which has a part of the text.
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { createSearchGroup, workerSearch } from "codemirror-worker-search";
import { textsOfEditors } from "../../texts/cells.js";
import { fieldOf } from "./bar.js";
import type { Field } from "./probe.js";

export async function openGroup(
  parent: HTMLElement,
  text: string,
  editors: number,
  regexp = false,
): Promise<Field> {
  const group = editors > 1 ? createSearchGroup() : undefined;
  const [view] = textsOfEditors(text, editors).map(
    (doc) =>
      new EditorView({ parent, doc, extensions: [basicSetup, workerSearch({ group, top: true })] }),
  );
  return fieldOf(view, regexp);
}
