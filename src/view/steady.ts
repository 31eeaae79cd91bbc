// The preview makes lines longer, and wrapped ones taller. What the person looks or points at must not move.
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { activeEditor } from "../commands/command.js";
import { boxInWindow, scrollAround } from "../commands/sight.js";
import { previewCause } from "../state/panels.js";

function selectedRect(view: EditorView): DOMRect | undefined {
  return view.contentDOM.querySelector(".cm-searchMatch-selected")?.getClientRects()[0];
}

/** The editors whose selected match is about to be put back. */
const pending = new WeakSet<EditorView>();

/** Is called during an update, before the text is redrawn. It then scrolls the selected match back to where it was. */
export function keepSelectedInPlace(changing: EditorView): void {
  const view = activeEditor(changing);
  const before = !pending.has(view) && selectedRect(view);
  const box = before && boxInWindow(view);
  if (!box || before.bottom < box.top || before.top > box.bottom) return;
  const { scrollDOM } = view;
  const { doc, selection } = view.state;
  const restore = () => {
    pending.delete(view);
    const after =
      view.state.doc === doc && view.state.selection === selection && selectedRect(view);
    if (!after) return;
    const wanted = scrollDOM.scrollTop + after.top - before.top;
    scrollDOM.scrollTop = wanted;
    if (Math.abs(wanted - scrollDOM.scrollTop) >= 1)
      scrollAround(view, wanted - scrollDOM.scrollTop);
    const shows = ({ left, right }: DOMRect) => right > box.left && left < box.right;
    // Scrolling sideways moves every line, so lines that show from their start stay if they can.
    if (scrollDOM.scrollLeft !== 0 || (shows(before) && !shows(after)))
      scrollDOM.scrollLeft += after.left - before.left;
  };
  pending.add(view);
  // After the editor has measured and scrolled, and still before the paint.
  view.requestMeasure({ read: () => queueMicrotask(restore) });
}

/** An editor that grew with the preview would move Replace all from under the pointer. */
export const steadyHeight = ViewPlugin.define(({ scrollDOM }) => {
  let hostsOwn: string | null = null;
  const release = () => {
    if (hostsOwn !== null) scrollDOM.style.maxHeight = hostsOwn;
    hostsOwn = null;
  };
  return {
    update({ startState, state, docChanged }: ViewUpdate) {
      if (previewCause(state) !== "pointer" || docChanged) return release();
      if (previewCause(startState) === "pointer") return;
      hostsOwn = scrollDOM.style.maxHeight;
      scrollDOM.style.maxHeight = getComputedStyle(scrollDOM).height;
    },
    destroy: release,
  };
});
