import { Prec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { barField, barOpen } from "../state/panels.js";
import { hostSettings } from "../state/stock-config.js";
import { redirectStockCommands, runInBar } from "../state/stock-keys.js";
import { barShown } from "../state/stock.js";
import { barEditor } from "./group.js";
import { openBars } from "./open.js";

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
