import { ancestorsOf } from "../commands/sight.js";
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
      if (typeof place === "number" || !place.parentNode) continue;
      for (const node of ancestorsOf(place.parentNode)) {
        if (this.watched.has(node)) break;
        this.watched.add(node);
        this.observer.observe(node, { childList: true });
      }
    }
  }
}
