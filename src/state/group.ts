import { Annotation, StateEffect } from "@codemirror/state";
import type { SearchResults } from "./findings.js";

/** Editors that search as one. Make it with `createSearchGroup`, and give it to each as `group`. */
export interface SearchGroup {
  /** Resolves with the results over all members, once they fit and queued commands have run. */
  settled(): Promise<SearchResults>;
}

/** Tells a member whether any of its group has the bar open. */
export const setGroupBar = StateEffect.define<boolean>();

/** Marks what the group itself tells a member, which is not to be passed on again. */
export const fromGroup = Annotation.define<true>();
