// The preview makes lines longer, and wrapped ones taller. What the person looks or points at must not move.
import { Direction, type EditorView, type Rect, type ViewUpdate } from "@codemirror/view";
import { activeEditor } from "../commands/command.js";
import { boxInWindow, growsWithText, scrollAround } from "../commands/sight.js";

/** The editors whose selected match is about to be put back. */
const pending = new WeakSet<EditorView>();

/** Is called during an update, before the text is redrawn. It then scrolls the selected match back to where it was. */
export function keepSelectedInPlace(update: ViewUpdate): void {
  const view = activeEditor(update.view);
  const mark = !pending.has(view) && view.contentDOM.querySelector(".cm-searchMatch-selected");
  const before = mark && mark.getClientRects()[0];
  const box = before && boxInWindow(view);
  if (!box || before.bottom < box.top || before.top > box.bottom) return;
  const { scrollDOM } = view;
  const { doc, selection } = view.state;
  const { from } = view === update.view ? update.startState.selection.main : selection.main;
  const start = view === update.view ? update.changes.mapPos(from, -1) : from;
  const shows = ({ left, right }: Rect) => right > box.left && left < box.right;
  const restore = () => {
    pending.delete(view);
    const after =
      view.state.doc === doc && view.state.selection === selection && view.coordsAtPos(start, 1);
    if (!after) return;
    const wanted = scrollDOM.scrollTop + after.top - before.top;
    scrollDOM.scrollTop = wanted;
    if (Math.abs(wanted - scrollDOM.scrollTop) >= 1)
      scrollAround(view, wanted - scrollDOM.scrollTop);
    const edge = view.textDirection === Direction.RTL ? "right" : "left";
    // Scrolling sideways moves every line, so lines that show from their start stay if they can.
    if (scrollDOM.scrollLeft !== 0 || (shows(before) && !shows(after)))
      scrollDOM.scrollLeft += after[edge] - before[edge];
  };
  pending.add(view);
  // After the editor has measured and scrolled, and still before the paint.
  view.requestMeasure({ read: () => queueMicrotask(restore) });
}

/** Keeps an editor that grows with its text as high as it is. Returns a function that lets it go. */
export function holdHeight(view: EditorView): () => void {
  const { scrollDOM } = view;
  if (!view.inView || !growsWithText(view)) return () => {};
  const { minHeight, maxHeight } = scrollDOM.style;
  scrollDOM.style.minHeight = scrollDOM.style.maxHeight = getComputedStyle(scrollDOM).height;
  return () => void Object.assign(scrollDOM.style, { minHeight, maxHeight });
}
