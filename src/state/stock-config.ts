// The settings of every `search()` in the editor: the host's own, and the one inside `workerSearch`.
import { search } from "@codemirror/search";
import { EditorState, Facet, type Extension } from "@codemirror/state";
import type { StockConfig } from "./config.js";

type CreatePanel = NonNullable<StockConfig["createPanel"]>;
type Settings = Pick<StockConfig, "top" | "literal" | "scrollToMatch" | "createPanel">;

/** What a host has asked for. Each is undefined where the stock default would apply. */
export const hostSettings = Facet.define<Settings, Settings>({ combine: ([first]) => first ?? {} });

/**
 * Reads the stock settings, and makes `createBar` their default panel. Given as a setting it would
 * be refused beside a host's own. @codemirror/search does not export its facet, so that is taken
 * from what `search` returns.
 */
export function joinStockSearch(config: StockConfig, createBar: CreatePanel): Extension {
  const extension = search(config);
  const [{ facet }] = extension as readonly (Extension & { facet?: unknown })[];
  if (!(facet instanceof Facet)) {
    return [search({ createPanel: createBar, ...config }), hostSettings.of(config)];
  }
  const stockFacet = facet as Facet<StockConfig, StockConfig>;
  const defaults = EditorState.create().facet(stockFacet);
  const read = (state: EditorState): Settings => {
    const merged = state.facet(stockFacet);
    // The default functions are made anew for each configuration.
    const isGiven = (name: keyof Settings) => String(merged[name]) !== String(defaults[name]);
    if (!isGiven("createPanel")) merged.createPanel = createBar;
    return {
      top: merged.top,
      literal: merged.literal,
      scrollToMatch: isGiven("scrollToMatch") ? merged.scrollToMatch : undefined,
      createPanel: merged.createPanel === createBar ? undefined : merged.createPanel,
    };
  };
  return [extension, hostSettings.compute([stockFacet], read)];
}
