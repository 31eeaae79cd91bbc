// The way back from folded text to its source, where only the irregular units have changed.
import { encode } from "../protocol/index.js";
import { withRoom } from "./room.js";
import type { UnitMap } from "./unit-map.js";
import type { UnitTable } from "./units.js";

/** With fewer bytes than this for each irregular unit, putting those back takes longer than a search. */
const BYTES_PER_UNIT = 200;

let output = new Uint8Array(0);
/** The map of the text in `output`. A map is made for one text. */
let last: { irregular: UnitMap; source: Uint8Array } | null = null;

/** Valid until the next call with other text. */
export function unfold(folded: Uint8Array, irregular: UnitMap, { byId }: UnitTable): Uint8Array {
  const { gaps, ids } = irregular;
  if (ids.length === 0) return folded;
  if (last?.irregular === irregular) return last.source;
  let [read, written] = [0, 0];
  const write = (bytes: Uint8Array) => {
    output = withRoom(output, written + bytes.length, Uint8Array);
    output.set(bytes, written);
    written += bytes.length;
  };
  for (let index = 0, offset = 0; index < ids.length; index++) {
    const unit = byId[ids[index]];
    write(folded.subarray(read, (offset += gaps[index])));
    write((unit.sourceBytes ??= encode(unit.source)));
    read = offset + unit.bytes.length;
  }
  write(folded.subarray(read));
  last = { irregular, source: output.subarray(0, written) };
  return last.source;
}

function areEqual(one: Uint8Array, other: Uint8Array): boolean {
  const { length } = one;
  if (length !== other.length) return false;
  const [words, otherWords] = [one, other].map(
    (bytes) => new DataView(bytes.buffer, bytes.byteOffset),
  );
  let offset = 0;
  while (offset + 4 <= length && words.getInt32(offset, true) === otherWords.getInt32(offset, true))
    offset += 4;
  while (offset < length && one[offset] === other[offset]) offset++;
  return offset === length;
}

/** Whether `unfold` gives this source back, byte for byte, and quickly. */
export function unfoldsTo(
  source: Uint8Array,
  folded: Uint8Array,
  irregular: UnitMap,
  units: UnitTable,
): boolean {
  const isSparse = irregular.ids.length <= Math.ceil(folded.length / BYTES_PER_UNIT);
  return isSparse && areEqual(source, unfold(folded, irregular, units));
}
