import { Prec } from "@codemirror/state";
import { keymap, type KeyBinding } from "@codemirror/view";
import { searchConfig } from "../state/config.js";
import { findNext, findPrevious } from "./navigate.js";
import { closeBar, openBar, toggleResults, toggleStatistics } from "./open.js";

const scope = "editor search-panel";

const findKeys: KeyBinding[] = [
  { key: "Mod-f", run: openBar, scope },
  { key: "F3", run: findNext, shift: findPrevious, scope, preventDefault: true },
  { key: "Mod-g", run: findNext, shift: findPrevious, scope, preventDefault: true },
];

const otherKeys: KeyBinding[] = [
  { key: "Escape", run: closeBar, scope },
  { key: "Mod-Alt-s", run: toggleStatistics, scope },
  { key: "Mod-Alt-o", run: toggleResults, scope },
];

/** The keys that `workerSearch` binds, for a host that sets `keymap: false` to bind them itself. */
export const workerSearchKeymap: readonly KeyBinding[] = [...findKeys, ...otherKeys];

const unlessTurnedOff = (keys: KeyBinding[]) =>
  keymap.compute([searchConfig], (state) => (state.facet(searchConfig).keymap ? keys : []));

export const searchKeys = [
  // Ahead of the stock keys in `basicSetup`, which would search on the main thread.
  Prec.high(unlessTurnedOff(findKeys)),
  unlessTurnedOff(otherKeys),
];
