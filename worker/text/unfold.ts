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
  let [read, written] = [0, 0];
  const write = (part: Uint8Array) => {
    output = withRoom(output, written + part.length, Uint8Array);
    output.set(part, written);
    written += part.length;
  };
  for (let index = 0, offset = 0; index < ids.length; index++) {
    const unit = byId[ids[index]];
    write(bytes.subarray(read, (offset += gaps[index])));
    write((unit.sourceBytes ??= encode(unit.source)));
    read = offset + unit.bytes.length;
  }
  write(bytes.subarray(read));
  last = { irregular, source: output.subarray(0, written) };
  return last.source;
}
