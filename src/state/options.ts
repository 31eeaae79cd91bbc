import { StateEffect, StateField, type ChangeDesc, type EditorState } from "@codemirror/state";
import {
  defaultOptions,
  mergeOptions,
  type Range,
  type SearchOptions,
} from "../../worker/protocol/index.js";
import { searchConfig } from "./config.js";

/** Text typed at either end of a range joins it, as does a replacement there. */
export function mapWithin<Options extends Partial<SearchOptions>>(
  options: Options,
  changes: ChangeDesc,
): Options {
  if (!options.within || changes.empty) return options;
  const map = (position: number, side: number) =>
    changes.mapPos(Math.min(position, changes.length), side);
  const within = options.within.map(({ from, to }): Range => ({
    from: map(from, -1),
    to: map(to, 1),
  }));
  return { ...options, within };
}

/** Changes some of the options. Ranges in `within` refer to the document after the transaction. */
export const setSearchOptions = StateEffect.define<Partial<SearchOptions>>({ map: mapWithin });

export const optionsField = StateField.define<SearchOptions>({
  create: (state) => mergeOptions(defaultOptions, state.facet(searchConfig).options ?? {}),
  update(options, tr) {
    let next = mapWithin(options, tr.changes);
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
