import { StateEffect, StateField, type ChangeDesc, type EditorState } from "@codemirror/state";
import { Decoration, type DecorationSet } from "@codemirror/view";
import {
  defaultOptions,
  mergeOptions,
  type Range,
  type SearchOptions,
} from "../../worker/protocol/index.js";
import { searchConfig } from "../config.js";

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

const scopeMark = Decoration.mark({ class: "cm-search-scope" });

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

/** Shades the `within` ranges. */
export function scopeDecorations(state: EditorState): DecorationSet {
  const { length } = state.doc;
  const ranges = (getSearchOptions(state).within ?? [])
    .filter(({ from, to }) => from < Math.min(to, length))
    .map(({ from, to }) => scopeMark.range(from, Math.min(to, length)));
  return Decoration.set(ranges, true);
}
