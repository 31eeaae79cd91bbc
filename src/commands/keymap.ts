import { closeSearchPanel } from "@codemirror/search";
import { Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { toggleStatistics } from "../state/statistics.js";
import { findNext, findPrevious } from "./navigate.js";
import { openBar } from "./open.js";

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
