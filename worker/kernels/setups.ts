// The tables that each kernel needs for a pattern.
import { horspoolShifts } from "../matchers/textbook/horspool.js";
import type { Kernel } from "./kernel-scanner.js";
import type { Kernels } from "./kernels.js";

export const MAX_PROBES = 6;
/** How many bytes of the pattern a Shift-And lane follows. */
const LANE_BITS = 8;

/** Probes the pattern at these offsets, and at more where the text keeps nearly matching. */
function probing(offsets: number[]) {
  const table = new Int32Array(MAX_PROBES);
  table.set(offsets);
  let probes = offsets.length;
  let lessons = 0;
  function learn(mismatch: number): boolean {
    // With every probe in use, the lessons take turns in the last two.
    table[probes < MAX_PROBES ? probes++ : MAX_PROBES - 1 - (lessons++ % 2)] = mismatch;
    return true;
  }
  return { table, learn, count: () => probes };
}

export function rareBytesKernel({ run }: Kernels, pattern: Uint8Array, offsets: number[]): Kernel {
  const { table, learn, count } = probing(offsets);
  return {
    name: "Rarest bytes (SIMD)",
    table,
    run: (text, windows, record) => run.rareBytes(text, windows, pattern.length, record, count()),
    learn,
  };
}

export function skippingKernel({ run }: Kernels, pattern: Uint8Array, offsets: number[]): Kernel {
  const { table, learn, count } = probing(offsets);
  return {
    name: "Sampled q-grams",
    table,
    run: (text, windows) => run.skipping(text, windows, pattern.length, count()),
    learn,
  };
}

export function shiftAndKernel(
  { run }: Kernels,
  pattern: Uint8Array,
  caseBits: Uint8Array,
): Kernel {
  const table = new Int32Array(8);
  const masks = new Uint8Array(table.buffer);
  const followed = Math.min(pattern.length, LANE_BITS);
  let last = 0;
  function follow(offset: number): boolean {
    last = Math.max(offset, followed - 1);
    masks.fill((0xff << (LANE_BITS - followed)) & 0xff);
    for (let back = 0; back < followed; back++) {
      const byte = pattern[last - back];
      masks[byte & 15] &= ~(0x80 >> back);
      masks[16 + (byte >> 4)] &= ~(0x80 >> back);
      masks[16 + ((byte ^ caseBits[last - back]) >> 4)] &= ~(0x80 >> back);
    }
    return true;
  }
  follow(pattern.length - 1);
  return {
    name: "Shift-And (SIMD lanes)",
    table,
    run: (text, windows, record) => run.shiftAnd(text, windows, pattern.length, record, last),
    learn: follow,
  };
}

export function horspoolKernel(
  { run }: Kernels,
  pattern: Uint8Array,
  caseBits: Uint8Array,
): Kernel {
  const shifts = horspoolShifts(pattern);
  pattern.forEach((byte, offset) => (shifts[byte ^ caseBits[offset]] = shifts[byte]));
  return {
    name: "Horspool (interleaved)",
    table: shifts,
    run: (text, windows) => run.horspool(text, windows, pattern.length),
  };
}
