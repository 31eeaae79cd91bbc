import type { EditorView } from "@codemirror/view";

/** Whatever the editor is in may scroll too. Scrolling does not bubble or leave a shadow root. */
const rootsOf = ({ dom }: EditorView): Node[] => [dom.getRootNode(), dom.ownerDocument];

export function watchScrolling(view: EditorView, listener: () => void): void {
  for (const root of rootsOf(view)) root.addEventListener("scroll", listener, true);
}

export function unwatchScrolling(view: EditorView, listener: () => void): void {
  for (const root of rootsOf(view)) root.removeEventListener("scroll", listener, true);
}
