import type { EditorView } from "@codemirror/view";
import { Scope, type Range } from "../worker/protocol/index.js";

/** So that a little scrolling shows nothing bare. */
const MARGIN_PX = 120;
/** Finding which part of a shorter line shows would cost more than drawing all of it. */
const LONG_LINE = 300;

/** The text that is on the screen now. The editor's viewport takes in many times as much. */
export function textOnScreen(view: EditorView): Scope {
  const box = view.scrollDOM.getBoundingClientRect();
  const left = Math.max(box.left, 0) - MARGIN_PX;
  const right = Math.min(box.right, innerWidth) + MARGIN_PX;
  const top = Math.max(box.top, 0) - MARGIN_PX;
  const bottom = Math.min(box.bottom, innerHeight) + MARGIN_PX;
  const { documentTop } = view;
  const ranges = view.viewportLineBlocks.flatMap((line): Range[] => {
    const upper = Math.max(documentTop + line.top + 1, top);
    const lower = Math.min(documentTop + line.bottom - 1, bottom);
    if (upper > lower) return [];
    if (line.length < LONG_LINE) return [{ from: line.from, to: line.to }];
    const ends = [
      view.posAtCoords({ x: left, y: upper }, false),
      view.posAtCoords({ x: right, y: lower }, false),
    ];
    return [{ from: Math.min(...ends), to: Math.max(...ends) }];
  });
  return new Scope(ranges);
}
