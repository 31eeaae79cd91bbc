import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { defaultOptions, mergeOptions, type SearchOptions } from "../../worker/protocol/index.js";
import { searchConfig } from "./config.js";
import { followWithin, mapRanges } from "./within.js";

/** Changes some of the options. Ranges in `within` refer to the document after the transaction. */
export const setSearchOptions = StateEffect.define<Partial<SearchOptions>>({
  map: (options, changes) =>
    options.within ? { ...options, within: mapRanges(options.within, changes) } : options,
});

export const optionsField = StateField.define<SearchOptions>({
  create: (state) => mergeOptions(defaultOptions, state.facet(searchConfig).options ?? {}),
  update(options, tr) {
    let next = followWithin(options, tr);
    for (const effect of tr.effects) {
      if (effect.is(setSearchOptions)) next = mergeOptions(next, effect.value);
    }
    return next;
  },
});

/** The present options. Without the extension, the defaults. */
export function getSearchOptions(state: EditorState): SearchOptions {
  return state.field(optionsField, false) ?? defaultOptions;
}
