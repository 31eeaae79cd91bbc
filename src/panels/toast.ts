import type { Transaction } from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { barEditor } from "../commands/command.js";
import { openBars } from "../commands/open.js";
import { searchConfig } from "../state/config.js";
import { showToast } from "../state/findings.js";
import { byCommand, isByPerson, typedInBar } from "../state/origin.js";
import { hostSettings } from "../state/stock-config.js";
import { html } from "./dom.js";

const SHOWN_MS = 2500;

/** With no bar, it shows in the editor, unless the host has a find UI of its own. */
function parentIn(view: EditorView): HTMLElement | undefined {
  const { state } = view;
  const hasOurKeys = state.facet(searchConfig).keymap && !state.facet(hostSettings).createPanel;
  return openBars.get(barEditor(view))?.dom ?? (view.hasFocus && hasOurKeys ? view.dom : undefined);
}

/** One for the page, since in a group any editor may show the next. */
let shown: { dom: HTMLElement; timer: ReturnType<typeof setTimeout> } | undefined;

function hide(): void {
  clearTimeout(shown?.timer);
  shown?.dom.remove();
  shown = undefined;
}

/** Shows a short message beside the bar. A row in the bar would move the button that was just clicked. */
export const toasts = ViewPlugin.define((view) => ({
  update({ transactions }: ViewUpdate) {
    const goesOn = (tr: Transaction) =>
      tr.annotation(typedInBar) ?? (isByPerson(tr) && tr.annotation(byCommand) !== "seek");
    if (transactions.some(goesOn)) hide();
    const effect = transactions.flatMap((tr) => tr.effects).findLast((one) => one.is(showToast));
    const parent = effect && parentIn(view);
    if (!parent) return;
    hide();
    const dom = html("div", { class: "cm-search-toast", "aria-hidden": "true" }, effect.value);
    shown = { dom: parent.appendChild(dom), timer: setTimeout(hide, SHOWN_MS) };
  },
  destroy() {
    if (shown && view.dom.contains(shown.dom)) hide();
  },
}));
