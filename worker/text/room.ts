/** The array itself if it has this many places, or else a copy with as many again to spare. */
export function withRoom<Items extends Uint8Array | Uint32Array>(
  items: Items,
  length: number,
  Kind: new (length: number) => Items,
): Items {
  if (length <= items.length) return items;
  const grown = new Kind(2 * length);
  grown.set(items);
  return grown;
}
