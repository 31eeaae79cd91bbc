import { withRoom } from "./room.js";

type Numbers = Uint8Array | Uint16Array | Uint32Array;

/** Where a text's irregular units lie in its folded bytes. In Korean, nearly every character is one. */
export interface UnitMap {
  /** How many bytes each starts after the start of the one before, or of the text. */
  readonly gaps: Numbers;
  readonly ids: Numbers;
}

export const NO_UNITS: UnitMap = { gaps: new Uint8Array(0), ids: new Uint8Array(0) };

/** A copy in as few bytes as will hold each number. */
function narrowed(numbers: Uint32Array): Numbers {
  let bits = 0;
  for (let index = 0; index < numbers.length; index++) bits |= numbers[index];
  if (bits < 1 << 8) return new Uint8Array(numbers);
  return bits < 1 << 16 ? new Uint16Array(numbers) : numbers.slice();
}

export function withIds(map: UnitMap, idFor: (id: number) => number): UnitMap {
  if (map === NO_UNITS) return map;
  return { gaps: map.gaps, ids: narrowed(new Uint32Array(map.ids).map(idFor)) };
}

export class UnitMapBuilder {
  private gaps = new Uint32Array(0);
  private ids = new Uint32Array(0);
  private length = 0;
  private lastOffset = 0;

  add(offset: number, id: number): void {
    this.reserve(1);
    this.gaps[this.length] = offset - this.lastOffset;
    this.ids[this.length++] = id;
    this.lastOffset = offset;
  }

  /** Adds the units of a text that starts at `base`, as far as they start no later than `last`. */
  addAll({ gaps, ids }: UnitMap, base: number, last = Infinity): void {
    let count = 0;
    let offset = base;
    while (count < gaps.length && offset + gaps[count] <= last) offset += gaps[count++];
    if (count === 0) return;
    this.reserve(count);
    this.gaps.set(gaps.subarray(0, count), this.length);
    this.ids.set(ids.subarray(0, count), this.length);
    this.gaps[this.length] += base - this.lastOffset;
    this.length += count;
    this.lastOffset = offset;
  }

  removeLast(): void {
    this.lastOffset -= this.gaps[--this.length];
  }

  clear(): void {
    this.length = this.lastOffset = 0;
  }

  build(): UnitMap {
    const { gaps, ids, length } = this;
    if (length === 0) return NO_UNITS;
    return { gaps: narrowed(gaps.subarray(0, length)), ids: narrowed(ids.subarray(0, length)) };
  }

  private reserve(more: number): void {
    this.gaps = withRoom(this.gaps, this.length + more, Uint32Array);
    this.ids = withRoom(this.ids, this.length + more, Uint32Array);
  }
}
