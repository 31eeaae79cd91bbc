import {
  closeSearchPanel,
  openSearchPanel,
  searchPanelOpen,
  setSearchQuery,
} from "@codemirror/search";
import { Prec } from "@codemirror/state";
import { keymap, type Command } from "@codemirror/view";
import { toggleStatistics } from "../state/statistics.js";
import { queryForSelection } from "../state/stock.js";
import { findNext, findPrevious } from "./navigate.js";

/** `openSearchPanel`, except that a bar that is open already also gets the selection escaped. */
const openBar: Command = (view) => {
  const field =
    searchPanelOpen(view.state) && view.dom.querySelector<HTMLInputElement>("[main-field]");
  if (!field) return openSearchPanel(view);
  const query = view.hasFocus && queryForSelection(view.state);
  if (query) view.dispatch({ effects: setSearchQuery.of(query) });
  field.focus();
  field.select();
  return true;
};

const scope = "editor search-panel";

export const searchKeys = [
  // Ahead of the stock keys in `basicSetup`, which would search on the main thread.
  Prec.high(
    keymap.of([
      { key: "Mod-f", run: openBar, scope },
      { key: "F3", run: findNext, shift: findPrevious, scope, preventDefault: true },
      { key: "Mod-g", run: findNext, shift: findPrevious, scope, preventDefault: true },
    ]),
  ),
  keymap.of([
    { key: "Escape", run: closeSearchPanel, scope },
    { key: "Mod-Alt-s", run: toggleStatistics, scope },
  ]),
];
