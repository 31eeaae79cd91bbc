// The way back from folded text to its source, where only the irregular units have changed.
import { encode } from "../protocol/index.js";
import type { FoldedText } from "./fold-table.js";
import { withRoom } from "./room.js";
import type { UnitMap } from "./unit-map.js";
import type { UnitTable } from "./units.js";

let output = new Uint8Array(0);
/** The map of the text in `output`. A map is made for one text. */
let last: { irregular: UnitMap; source: Uint8Array } | null = null;

/** Valid until the next call with other text. */
export function unfold({ bytes, irregular }: FoldedText, { byId }: UnitTable): Uint8Array {
  const { gaps, ids } = irregular;
  if (ids.length === 0) return bytes;
  if (last?.irregular === irregular) return last.source;
  const sourceOf = (id: number) => (byId[id].sourceBytes ??= encode(byId[id].source));
  let room = 0;
  for (let index = 0; index < ids.length; index++) room += sourceOf(ids[index]).length;
  output = withRoom(output, room + bytes.length, Uint8Array);
  // Moving bytes within one array takes no view for each part.
  output.set(bytes, room);
  let [read, written] = [room, 0];
  for (let index = 0, offset = room; index < ids.length; index++) {
    output.copyWithin(written, read, (offset += gaps[index]));
    written += offset - read;
    for (const byte of sourceOf(ids[index])) output[written++] = byte;
    read = offset + byId[ids[index]].bytes.length;
  }
  const end = room + bytes.length;
  output.copyWithin(written, read, end);
  last = { irregular, source: output.subarray(0, written + end - read) };
  return last.source;
}
