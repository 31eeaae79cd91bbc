import { Annotation, type ChangeSet, type Extension, type Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { SearchResults } from "./findings.js";

export interface SearchGroupConfig {
  /** Is called before a step lands in an editor, so that the host can show it. */
  reveal?(view: EditorView): void | Promise<void>;
}

/** A document that has no editor, such as a closed file or a cell that has not been built. */
export interface GroupDocument {
  /** Its heading in the list of results. */
  label: string;
  /** A string is split into lines as an editor would split it. */
  text: string | Text;
  /** Its place in the page's order. Without one it comes last. */
  element?: Element;
  /** Gives it an editor of this group, which then takes its place. It is called only to select a match there. */
  open(): EditorView | Promise<EditorView>;
  /** Makes the changes of replace all, and of undoing that. It may return a promise. Without it the document is read-only. */
  apply?(changes: ChangeSet): unknown;
  /** What is part of a word besides letters, digits and `_`. Without it, what is in the group's first editor. */
  wordChars?: string;
  /** Its language, for the `syntax` option. Without one, all of it is code. */
  language?: Extension;
}

export interface GroupDocumentHandle {
  setText(text: string | Text): void;
  remove(): void;
}

/** Editors that search as one. Make it with `createSearchGroup`, and give it to each as `group`. */
export interface SearchGroup {
  /** Resolves with the results over all members, once they fit and queued commands have run. */
  settled(): Promise<SearchResults>;
  /** Adds a document that has no editor. */
  add(document: GroupDocument): GroupDocumentHandle;
}

/** Marks what the group itself tells a member, which is not to be passed on again. */
export const fromGroup = Annotation.define<true>();
