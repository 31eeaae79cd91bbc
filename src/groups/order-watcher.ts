import type { Place } from "./order.js";

/** Tells, once, when members may have been moved. To move one, a host takes a child from one of its ancestors. */
export class OrderWatcher {
  private watched = new WeakSet<Node>();
  /** Made when first needed, since a group may be made where there is no page. */
  private observer: MutationObserver | undefined;

  constructor(private readonly onMove: () => void) {}

  watch(members: { place: Place }[]): void {
    this.observer ??= new MutationObserver((_, observer) => {
      observer.disconnect();
      this.watched = new WeakSet();
      this.onMove();
    });
    for (const { place } of members) {
      let node: Node | null | undefined = typeof place === "number" ? null : place.parentNode;
      for (; node && !this.watched.has(node); node = node.parentNode ?? (node as ShadowRoot).host) {
        this.watched.add(node);
        this.observer.observe(node, { childList: true });
      }
    }
  }
}
