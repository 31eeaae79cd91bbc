import type { Block } from "./block.js";
import type { FoldTable } from "../text/fold-table.js";
import type { Mirror } from "./mirror.js";

const SAMPLED_BLOCKS = 32;
const BYTES_PER_BLOCK = 512;
const TEXT_SAMPLES = 8;
const BYTES_PER_SAMPLE = 16_000;

const sampled = new WeakMap<readonly Block[], { foldTable: FoldTable; shares: Float32Array }>();

/** Roughly what share of the folded text each byte value makes up. Never quite zero. */
export function byteFrequencies({ blocks, foldTable }: Mirror): Float32Array {
  // An edit makes a new list of blocks.
  let known = sampled.get(blocks);
  if (known?.foldTable !== foldTable)
    sampled.set(blocks, (known = { foldTable, shares: sample(blocks) }));
  return known.shares;
}

/** Evenly spread parts of the folded text. They are valid until its memory grows. */
export function textSamples({ blocks }: Mirror): Uint8Array[] {
  const step = Math.ceil(blocks.length / TEXT_SAMPLES);
  return blocks
    .filter((_, index) => index % step === 0)
    .map(({ slot, foldedBytes }) =>
      slot.bytes().subarray(0, Math.min(foldedBytes, BYTES_PER_SAMPLE)),
    );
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
