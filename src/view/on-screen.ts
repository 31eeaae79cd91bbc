// The text that is on the screen. The editor's viewport takes in many times as much.
import type { BlockInfo, EditorView } from "@codemirror/view";
import type { Range } from "../../worker/protocol/index.js";
import { boxInWindow } from "../commands/sight.js";

/** Finding which part of a shorter line shows would cost more than drawing all of it. */
const LONG_LINE = 300;

type Locate = (line: BlockInfo, x: number, y: number) => number;

function textOnScreen(view: EditorView, marginPx: number, locate: Locate): Range[] {
  const box = boxInWindow(view);
  const [left, right] = [box.left - marginPx, box.right + marginPx];
  const [top, bottom] = [box.top - marginPx, box.bottom + marginPx];
  const { documentTop } = view;
  return view.viewportLineBlocks.flatMap((line) => {
    const upper = Math.max(documentTop + line.top + 1, top);
    const lower = Math.min(documentTop + line.bottom - 1, bottom);
    if (upper > lower) return [];
    const ends =
      line.length < LONG_LINE
        ? [line.from, line.to]
        : [locate(line, left, upper), locate(line, right, lower)];
    const [start, end] = [Math.min(...ends), Math.max(...ends)];
    // Not what is folded away inside the line.
    return view.visibleRanges
      .map(({ from, to }) => ({ from: Math.max(from, start), to: Math.min(to, end) }))
      .filter(({ from, to }) => from <= to);
  });
}

/** It reads the editor's layout, which is not allowed during an update. */
export function measureScreen(view: EditorView, marginPx: number): Range[] {
  return textOnScreen(view, marginPx, (_, x, y) => view.posAtCoords({ x, y }, false));
}

/** For use during an update. It takes all characters to be equally wide. */
export function estimateScreen(view: EditorView, marginPx: number): Range[] {
  const { documentTop, defaultCharacterWidth, lineWrapping } = view;
  const { left } = view.contentDOM.getBoundingClientRect();
  return textOnScreen(view, marginPx, ({ from, length, top, height }, x, y) => {
    const offset = lineWrapping
      ? (length * (y - documentTop - top)) / height
      : (x - left) / defaultCharacterWidth;
    return from + Math.round(Math.max(0, Math.min(offset, length)));
  });
}
