import type { Block } from "./block.js";
import type { Folder } from "./folder.js";
import type { Mirror } from "./mirror.js";

const SAMPLED_BLOCKS = 32;
const BYTES_PER_BLOCK = 512;

const sampled = new WeakMap<readonly Block[], { folder: Folder; shares: Float32Array }>();

/** Roughly what share of the folded text each byte value makes up. Never quite zero. */
export function byteFrequencies({ blocks, folder }: Mirror): Float32Array {
  // An edit makes a new list of blocks.
  let known = sampled.get(blocks);
  if (known?.folder !== folder) sampled.set(blocks, (known = { folder, shares: sample(blocks) }));
  return known.shares;
}

function sample(blocks: readonly Block[]): Float32Array {
  const counts = new Float32Array(256).fill(0.5);
  let total = 128;
  const step = Math.ceil(blocks.length / SAMPLED_BLOCKS);
  const sampleBytes = (BYTES_PER_BLOCK * SAMPLED_BLOCKS) / Math.ceil(blocks.length / step);
  for (let index = 0; index < blocks.length; index += step) {
    const bytes = blocks[index].slot.bytes();
    const length = Math.min(blocks[index].foldedBytes, Math.floor(sampleBytes));
    for (let offset = 0; offset < length; offset++) counts[bytes[offset]]++;
    total += length;
  }
  return counts.map((count) => count / total);
}
