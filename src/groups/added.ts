// A document with no editor, as the host gives it.
import { EditorState, Text } from "@codemirror/state";
import type { GroupDocument } from "../state/group.js";

export interface AddedDocument {
  readonly spec: GroupDocument;
  /** Holds its present text. */
  state: EditorState;
}

export function checkFunctions<Spec>(spec: Spec, ...names: (keyof Spec & string)[]): void {
  for (const name of names)
    if (spec[name] !== undefined && typeof spec[name] !== "function")
      throw new TypeError(`"${name}" must be a function.`);
}

export function stateOf(doc: string | Text): EditorState {
  if (typeof doc !== "string" && !(doc instanceof Text))
    throw new TypeError('"text" must be a string or a Text.');
  return EditorState.create({ doc });
}

export function addedDocument(spec: GroupDocument): AddedDocument {
  const { label, element, open = null, apply, wordChars = "" } = spec;
  checkFunctions({ open, apply }, "open", "apply");
  if (typeof label !== "string") throw new TypeError('"label" must be a string.');
  if (typeof wordChars !== "string") throw new TypeError('"wordChars" must be a string.');
  if (element && !element.nodeType) throw new TypeError('"element" must be an Element.');
  return { spec, state: stateOf(spec.text) };
}
