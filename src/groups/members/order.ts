// The order of a group's members in the page.
import { ancestorsOf } from "../../commands/sight.js";

/** Where a member stands: at an element or, after all those, by a number. */
export type Place = Element | number;

/** A node and then each element whose shadow root it is in. */
function hostsOf(node: Node): Node[] {
  const { host } = node.getRootNode() as Partial<ShadowRoot>;
  return host instanceof Node ? [node, ...hostsOf(host)] : [node];
}

function byPageOrder(a: Node, b: Node): number {
  if (a === b) return 0;
  if (!a.isConnected || !b.isConnected) return Number(b.isConnected) - Number(a.isConnected);
  const others = hostsOf(b);
  for (const one of hostsOf(a)) {
    const other = others.find((node) => node.getRootNode() === one.getRootNode());
    if (other)
      return one.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
  }
  return 0;
}

/** For sorting members as the page has them. Elements that are not in it come after those that are. */
export function byPlace(a: Place, b: Place): number {
  if (typeof a === "number") return typeof b === "number" ? a - b : 1;
  return typeof b === "number" ? -1 : byPageOrder(a, b);
}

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
