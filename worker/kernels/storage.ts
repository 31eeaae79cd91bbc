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
