import { openSearchPanel } from "@codemirror/search";
import type { EditorView } from "@codemirror/view";
import { dispatch } from "../client/dispatch.js";
import { focusedIn } from "../client/focus.js";
import { nextTask } from "../client/next-task.js";
import { fromGroup } from "../state/group.js";
import { byCommand } from "../state/origin.js";

/** The control of the new panels that stands for one of the old. The new bar has just taken the focus. */
function counterpartOf(old: Element, view: EditorView): HTMLElement | null | undefined {
  if (old.isConnected) return old as HTMLElement;
  if (old.matches(".cm-content")) return view.contentDOM;
  const selector = old.matches(".cm-search-rows")
    ? ".cm-search-rows"
    : `[name="${old.getAttribute("name")}"]`;
  return focusedIn(view.dom.ownerDocument)?.closest(".cm-panels")?.querySelector(selector);
}

/** The bar has gone with its editor while a document was being opened. This editor gets it, and the focus goes where it was. */
export function reopenBar(view: EditorView, focused: Element | null): void {
  const refocus = () => focused && counterpartOf(focused, view)?.focus({ preventScroll: true });
  // Selected text would become the query.
  dispatch(view, () => ({
    selection: { anchor: view.state.selection.main.from },
    annotations: [byCommand.of("seek"), fromGroup.of(true)],
  }));
  dispatch(view, () => openSearchPanel(view));
  dispatch(view, () => {
    refocus();
    // The list comes a moment after the bar.
    void nextTask().then(refocus);
  });
}
