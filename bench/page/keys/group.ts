// Our bar in the first editor of a group, each of which has a part of the text.
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { createSearchGroup, workerSearch } from "codemirror-worker-search";
import { textsOfDocuments, textsOfEditors } from "../../texts/cells.js";
import { makeEditor } from "../editor.js";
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

/** With `apart`, the editor has the first of the documents, and the others have none. Otherwise it has them all. */
export function openDocuments(
  parent: HTMLElement,
  text: string,
  apart: boolean,
  regexp = false,
): Promise<Field> {
  const texts = textsOfDocuments(text);
  const group = apart ? createSearchGroup() : undefined;
  const doc = apart ? texts[0] : texts.join("\n");
  const view = makeEditor(doc, [basicSetup, workerSearch({ group })], parent);
  const open = () => {
    throw new Error("Typing has opened a document.");
  };
  for (const [index, part] of texts.entries())
    if (index > 0) group?.add({ label: `File ${index + 1}`, text: part, open });
  return fieldOf(view, regexp);
}
