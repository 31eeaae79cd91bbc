import type { EditorView } from "@codemirror/view";

/** Tells, once, when editors may have been moved. To move one, a host takes a child from one of its ancestors. */
export class OrderWatcher {
  private watched = new WeakSet<Node>();
  /** Made when first needed, since a group may be made where there is no page. */
  private observer: MutationObserver | undefined;

  constructor(private readonly onMove: () => void) {}

  watch(views: Iterable<EditorView>): void {
    this.observer ??= new MutationObserver((_, observer) => {
      observer.disconnect();
      this.watched = new WeakSet();
      this.onMove();
    });
    for (const { dom } of views) {
      let node: Node | null | undefined = dom.parentNode;
      for (; node && !this.watched.has(node); node = node.parentNode ?? (node as ShadowRoot).host) {
        this.watched.add(node);
        this.observer.observe(node, { childList: true });
      }
    }
  }
}
