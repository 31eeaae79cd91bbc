/** Room for bytes. Take `bytes()` afresh after any allocation: the memory may have moved. */
export interface Slot {
  readonly bytes: () => Uint8Array;
  readonly release: () => void;
}

/** Where the mirror keeps its folded text. */
export interface Storage {
  /** The bytes that it could hold if it were empty. */
  readonly capacity: number;
  hasRoomFor(size: number): boolean;
  allocate(size: number): Slot;
}

export const plainStorage: Storage = {
  // As much as the kernels' memory, so that the same texts can be searched without it.
  capacity: 2 ** 31,
  hasRoomFor: () => true,
  allocate(size) {
    const bytes = new Uint8Array(size);
    return { bytes: () => bytes, release() {} };
  },
};

const PAGE = 1 << 16;
const ALIGNMENT = 64;
/** Kernels take signed 32-bit pointers. */
const MAX_BYTES = 2 ** 31 - PAGE;
/** Growing costs a system call, and pages that are never touched cost no memory. */
const GROWTH = 1 << 21;

const aligned = (size: number) => Math.ceil(size / ALIGNMENT) * ALIGNMENT;

/** Hands out the kernels' memory, first fit, so that they scan the mirror where it lies. */
export class Heap implements Storage {
  /** The free ranges in order. The last one runs to the end of the address space. */
  private readonly gaps: { from: number; to: number }[];
  readonly capacity: number;
  buffer: ArrayBuffer;
  /** The browser has refused to grow it. Each refusal costs a garbage collection, so it is not asked again. */
  private isCapped = false;

  constructor(
    private readonly memory: WebAssembly.Memory,
    start: number,
    /** Kernels read, but do not use, this many bytes past a text. */
    private readonly overread: number,
  ) {
    this.gaps = [{ from: start, to: MAX_BYTES }];
    this.capacity = MAX_BYTES - start;
    this.buffer = memory.buffer;
  }

  /** It grows the memory to find out, since the browser may allow less than the address space. */
  hasRoomFor(size: number): boolean {
    const gap = this.gaps[this.gapFor(size)];
    if (!gap) return false;
    const lacking = gap.from + aligned(size) + this.overread - this.buffer.byteLength;
    if (lacking <= 0 || this.isCapped) return lacking <= 0;
    try {
      this.memory.grow(Math.ceil(Math.max(lacking, GROWTH) / PAGE));
    } catch {
      this.isCapped = true;
    }
    this.buffer = this.memory.buffer;
    return !this.isCapped;
  }

  allocate(size: number): Slot {
    if (!this.hasRoomFor(size)) throw new RangeError("Out of memory.");
    const rounded = aligned(size);
    const index = this.gapFor(size);
    const gap = this.gaps[index];
    const { from } = gap;
    gap.from += rounded;
    if (gap.from === gap.to) this.gaps.splice(index, 1);
    let view = new Uint8Array(this.buffer, from, size);
    return {
      bytes: () => (view.length > 0 ? view : (view = new Uint8Array(this.buffer, from, size))),
      release: () => this.free(from, from + rounded),
    };
  }

  private gapFor(size: number): number {
    const rounded = aligned(size);
    return this.gaps.findIndex((gap) => gap.to - gap.from >= rounded);
  }

  private free(from: number, to: number): void {
    const { gaps } = this;
    let index = gaps.findIndex((gap) => gap.from >= to);
    if (index < 0) index = gaps.length;
    if (gaps[index]?.from === to) to = gaps.splice(index, 1)[0].to;
    if (gaps[index - 1]?.to === from) gaps[index - 1].to = to;
    else gaps.splice(index, 0, { from, to });
  }
}
