// What of the text a person can see.
import { EditorView } from "@codemirror/view";
import { overlaps, type Range } from "../../worker/protocol/index.js";

export interface Box {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** The part of the scroller that is in the window. An editor that grows with its text is mostly not. */
export function boxInWindow(view: EditorView): Box {
  const { top, bottom, left, right } = view.scrollDOM.getBoundingClientRect();
  const { innerWidth, innerHeight } = view.dom.ownerDocument.defaultView ?? window;
  return {
    top: Math.max(top, 0),
    bottom: Math.min(bottom, innerHeight),
    left: Math.max(left, 0),
    right: Math.min(right, innerWidth),
  };
}

/** Whether the editor is as high as its text, and so moves what is below it. */
export function growsWithText({ scrollDOM, contentHeight, scaleY }: EditorView): boolean {
  return Math.abs(scrollDOM.clientHeight - contentHeight / scaleY) < 2;
}

/** A node, and then each that it is in, also across shadow roots. */
export function* ancestorsOf(start: Node): Generator<Node> {
  for (let node: Node | null = start; node; node = node.parentNode ?? (node as ShadowRoot).host)
    yield node;
}

/** The elements around the editor that cut it off, the page itself aside. */
export function scrollingAncestors(view: EditorView): Element[] {
  const found: Element[] = [];
  for (const node of ancestorsOf(view.dom)) {
    const parent = node as Element;
    if (!(parent.scrollHeight > parent.clientHeight) || parent.matches("html, body")) continue;
    if (getComputedStyle(parent).overflowY !== "visible") found.push(parent);
  }
  return found;
}

/** Scrolls what is around the editor. What the nearest scroller cannot do is left to those around it. */
export function scrollAround(view: EditorView, distance: number): void {
  for (const box of [...scrollingAncestors(view), view.dom.ownerDocument.scrollingElement]) {
    if (!box) return;
    const before = box.scrollTop;
    box.scrollBy({ top: distance, behavior: "instant" });
    distance -= box.scrollTop - before;
  }
}

/** Whether a line at this height shows, or nearly. */
export function isInSight(view: EditorView, y: number): boolean {
  const boxes = [
    boxInWindow(view),
    ...scrollingAncestors(view).map((box) => box.getBoundingClientRect()),
  ];
  return boxes.every(({ top, bottom }) => y > top - view.defaultLineHeight && y < bottom);
}

/** The folds and replacing widgets that hide some of this text. */
export function coversOf(view: EditorView, range: Range): Range[] {
  const covers: Range[] = [];
  for (const source of view.state.facet(EditorView.decorations)) {
    const set = typeof source === "function" ? source(view) : source;
    set.between(range.from, range.to, (from, to, { point }) => {
      if (point && from < to && overlaps({ from, to }, range)) covers.push({ from, to });
    });
  }
  return covers;
}

/** Whatever the editor is in may scroll too. Scrolling does not bubble or leave a shadow root. */
const rootsOf = ({ dom }: EditorView): Node[] => [dom.getRootNode(), dom.ownerDocument];

export function watchScrolling(view: EditorView, listener: () => void): void {
  for (const root of rootsOf(view)) root.addEventListener("scroll", listener, true);
}

export function unwatchScrolling(view: EditorView, listener: () => void): void {
  for (const root of rootsOf(view)) root.removeEventListener("scroll", listener, true);
}
