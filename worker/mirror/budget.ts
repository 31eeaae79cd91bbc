import { plainStorage, type Slot, type Storage } from "../kernels/heap.js";
import { QueryError } from "../protocol/index.js";

/** A document's folded text is larger than its storage, even with nothing else in that. */
export class TooMuchText extends QueryError {
  constructor(capacity: number) {
    super("The text takes more than $ bytes once it is folded for searching.", capacity);
  }
}

/**
 * One document's use of a storage that others share. Whether it fits never depends on them: where
 * they have taken the room, or the browser allows no more, its text lies in ordinary memory, and is copied in to be scanned.
 */
export class MemoryBudget {
  private used = 0;

  constructor(private readonly shared: Storage) {}

  allocate(size: number): Slot {
    const { shared } = this;
    if (this.used + size > shared.capacity) throw new TooMuchText(shared.capacity);
    const { bytes, release } = (shared.hasRoomFor(size) ? shared : plainStorage).allocate(size);
    this.used += size;
    return {
      bytes,
      release: () => {
        this.used -= size;
        release();
      },
    };
  }
}
