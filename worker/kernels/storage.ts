/** Room for bytes. Take `bytes()` afresh after any allocation: the memory may have moved. */
export interface Slot {
  bytes(): Uint8Array;
  release(): void;
}

/** Where the mirror keeps its folded text. */
export interface Storage {
  allocate(size: number): Slot;
}

export const plainStorage: Storage = {
  allocate(size) {
    const bytes = new Uint8Array(size);
    return { bytes: () => bytes, release() {} };
  },
};
