import { Prec } from "@codemirror/state";
import { EditorView, keymap, type Command, type KeyBinding } from "@codemirror/view";
import { hasControl, searchConfig, type Control } from "../state/config.js";
import { barField, barOpen } from "../state/panels.js";
import { hostSettings } from "../state/stock-config.js";
import { redirectStockCommands, runInBar } from "../state/stock-keys.js";
import { barShown } from "../state/stock.js";
import { barEditor } from "./command.js";
import { findNext, findPrevious } from "./navigate.js";
import {
  closeBar,
  focusResults,
  openBar,
  openBars,
  openReplacePanel,
  toggleResults,
  toggleStatistics,
} from "./open.js";

const scope = "editor search-panel";

const findKeys: KeyBinding[] = [
  { key: "Mod-f", run: openBar, scope },
  { key: "F3", run: findNext, shift: findPrevious, scope, preventDefault: true },
  { key: "Mod-g", run: findNext, shift: findPrevious, scope, preventDefault: true },
];

const withControl =
  (control: Control, command: Command): Command =>
  (view) =>
    hasControl(view.state, control) && command(view);

const otherKeys: KeyBinding[] = [
  { key: "Escape", run: closeBar, scope },
  { key: "Mod-Alt-s", run: withControl("statistics", toggleStatistics), scope },
  { key: "Mod-Alt-o", run: withControl("results", toggleResults), scope },
];

/** The keys that `workerSearch` binds, for a host that sets `keymap: false` to bind them itself. */
export const workerSearchKeymap: readonly KeyBinding[] = [...findKeys, ...otherKeys];

const unlessTurnedOff = (keys: KeyBinding[]) =>
  keymap.compute([searchConfig], (state) => (state.facet(searchConfig).keymap ? keys : []));

export const searchKeys = [
  // Ahead of the stock keys in `basicSetup`, which would search on the main thread.
  Prec.high(unlessTurnedOff(findKeys)),
  unlessTurnedOff([...otherKeys, { key: "F4", run: focusResults, scope }]),
  // Emacs and Vim users delete a character with Ctrl-h.
  Prec.lowest(
    unlessTurnedOff([
      { key: "Ctrl-h", mac: "Cmd-Alt-f", run: withControl("replace", openReplacePanel), scope },
    ]),
  ),
];

/** Has the bar run the stock commands that a host has bound to keys. */
export const stockCommands = [
  barShown.compute(
    [barField, hostSettings],
    (state) => barOpen(state) && !state.facet(hostSettings).createPanel,
  ),
  Prec.lowest(redirectStockCommands),
  EditorView.updateListener.of(({ view, transactions }) => {
    for (const effect of transactions.flatMap((tr) => tr.effects))
      if (effect.is(runInBar)) openBars.get(barEditor(view))?.run(effect.value);
  }),
];
