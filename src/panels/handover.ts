import {
  closeSearchPanel,
  getSearchQuery,
  openSearchPanel,
  searchPanelOpen,
  setSearchQuery,
} from "@codemirror/search";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { dispatch, whenApplied } from "../client/dispatch.js";
import { openBars } from "../commands/open.js";
import { fromGroup } from "../state/group.js";
import { searchField } from "../state/results.js";
import { hostSettings } from "../state/stock-config.js";

function handOver(view: EditorView): void {
  const { state } = view;
  if (!view.dom.isConnected || !searchPanelOpen(state)) return;
  const wantsBar =
    state.field(searchField, false) !== undefined && !state.facet(hostSettings).createPanel;
  const query = getSearchQuery(state);
  const bar = openBars.get(view);
  if (wantsBar ? !bar?.isUpToDate : bar) {
    const focused = view.root.activeElement;
    whenApplied(view, () => closeSearchPanel(view));
    whenApplied(view, () => openSearchPanel(view));
    whenApplied(
      view,
      () => focused instanceof HTMLElement && focused.isConnected && focused.focus(),
    );
  }
  // Setting the query again turns the stock highlighter off, or back on. It is no news to a
  // group: a state that a host has restored has an old query.
  dispatch(view, () => ({
    effects: setSearchQuery.of(bar?.isUpToDate === false ? query : getSearchQuery(view.state)),
    annotations: fromGroup.of(true),
  }));
}

/** An open panel outlives reconfiguring, so it is swapped when the extension comes, goes or has other controls. */
export const panelHandover = ViewPlugin.define((view) => {
  const schedule = () => {
    if (searchPanelOpen(view.state)) queueMicrotask(() => handOver(view));
  };
  schedule();
  return {
    update({ transactions }: ViewUpdate) {
      if (transactions.some((tr) => tr.reconfigured) && openBars.get(view)?.isUpToDate === false)
        schedule();
    },
    destroy: schedule,
  };
});
