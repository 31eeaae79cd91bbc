import {
  closeSearchPanel,
  getSearchQuery,
  openSearchPanel,
  searchPanelOpen,
  setSearchQuery,
} from "@codemirror/search";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import { searchConfig } from "../state/config.js";
import { searchField } from "../state/results.js";
import { findFields } from "../commands/open.js";

function handOver(view: EditorView): void {
  const { state } = view;
  if (!view.dom.isConnected || !searchPanelOpen(state)) return;
  const wantsBar =
    state.field(searchField, false) !== undefined && !state.facet(searchConfig).createPanel;
  if (wantsBar !== findFields.has(view)) {
    const focused = view.root.activeElement;
    closeSearchPanel(view);
    openSearchPanel(view);
    if (focused instanceof HTMLElement && focused.isConnected) focused.focus();
  }
  // Setting it anew mutes the stock highlighter, or gives it its voice back.
  view.dispatch({ effects: setSearchQuery.of(getSearchQuery(state)) });
}

/** An open panel outlives reconfiguring, so it is swapped when the extension comes or goes. */
export const panelHandover = ViewPlugin.define((view) => {
  const schedule = () => {
    if (searchPanelOpen(view.state)) queueMicrotask(() => handOver(view));
  };
  schedule();
  return { destroy: schedule };
});
