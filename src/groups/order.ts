/** A node and then each element whose shadow root it is in. */
function hostsOf(node: Node): Node[] {
  const { host } = node.getRootNode() as Partial<ShadowRoot>;
  return host instanceof Node ? [node, ...hostsOf(host)] : [node];
}

/** For sorting elements as the page has them. Those that are not in it come last. */
export function byPageOrder(a: Node, b: Node): number {
  if (!a.isConnected || !b.isConnected) return Number(b.isConnected) - Number(a.isConnected);
  const others = hostsOf(b);
  for (const one of hostsOf(a)) {
    const other = others.find((node) => node.getRootNode() === one.getRootNode());
    if (other)
      return one.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
  }
  return 0;
}
