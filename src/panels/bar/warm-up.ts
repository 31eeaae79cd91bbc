import { searchPanelOpen } from "@codemirror/search";
import { Text } from "@codemirror/state";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import { findInView } from "../../../worker/queries/literal/in-view.js";
import { whenIdle } from "../../client/timing.js";
import { formatNumber } from "../../state/format.js";
import { searchOf } from "../../state/query.js";
import { hostSettings } from "../../state/stock-config.js";
import { html } from "../dom.js";
import { Bar } from "./bar.js";

let isWarm = false;

function warmUp(view: EditorView): void {
  if (isWarm || searchPanelOpen(view.state) || view.state.facet(hostSettings).createPanel) return;
  isWarm = true;
  const bar = new Bar(view);
  bar.dom.classList.add("cm-panel");
  const stage = view.dom.appendChild(html("div", {}, bar.dom));
  Object.assign(stage.style, { position: "fixed", width: "100%", visibility: "hidden" });
  stage.getBoundingClientRect();
  stage.remove();
  bar.destroy();
  // The first key would otherwise wait for the locale's data, and for this code to compile.
  formatNumber(0.5);
  findInView(Text.of(["a"]), [{ from: 0, to: 1 }], { ...searchOf(view.state).query, search: "a" });
}

/**
 * A page's first bar takes several times as long as any other, to compile its code and load its
 * font. So one is laid out unseen and thrown away, in idle time after an editor first has the focus.
 */
export const warmUpBar = ViewPlugin.define((view) => {
  let cancel: (() => void) | undefined;
  return {
    update() {
      if (!isWarm && view.hasFocus) cancel ??= whenIdle(() => warmUp(view));
    },
    destroy: () => cancel?.(),
  };
});
