import { searchPanelOpen } from "@codemirror/search";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import { whenIdle } from "../../client/idle.js";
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
