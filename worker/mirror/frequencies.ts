import type { ScannedText } from "../kernels/scanner.js";
import type { FoldTable, LowerCase } from "../text/fold-table.js";
import type { Block } from "./block.js";
import type { Mirror } from "./mirror.js";

const SAMPLED_BLOCKS = 32;
const BYTES_PER_BLOCK = 512;
const TEXT_SAMPLES = 8;
const BYTES_PER_SAMPLE = 16_000;

const sampled = new WeakMap<readonly Block[], { foldTable: FoldTable; shares: Float32Array }>();

export function scannedTextOf(mirror: Mirror): ScannedText {
  return { frequencies: () => byteFrequencies(mirror), lowerCase: mirror.lowerCase };
}

/** Roughly what share of the folded text each byte value makes up. Never quite zero. */
function byteFrequencies({ blocks, foldTable, lowerCase }: Mirror): Float32Array {
  // An edit makes a new list of blocks.
  let known = sampled.get(blocks);
  if (known?.foldTable !== foldTable)
    sampled.set(blocks, (known = { foldTable, shares: sample(blocks, lowerCase) }));
  return known.shares;
}

/** Evenly spread parts of the folded text. They are valid until its memory grows. */
export function textSamples({ blocks }: Mirror): Uint8Array[] {
  const step = Math.ceil(blocks.length / TEXT_SAMPLES);
  return blocks
    .filter((_, index) => index % step === 0)
    .map(({ folded }) => folded.subarray(0, BYTES_PER_SAMPLE));
}

function sample(blocks: readonly Block[], lowerCase: LowerCase | null): Float32Array {
  const counts = new Float32Array(256).fill(0.5);
  let total = 128;
  const step = Math.ceil(blocks.length / SAMPLED_BLOCKS);
  const sampleBytes = (BYTES_PER_BLOCK * SAMPLED_BLOCKS) / Math.ceil(blocks.length / step);
  for (let index = 0; index < blocks.length; index += step) {
    const start = blocks[index].folded.subarray(0, sampleBytes);
    const bytes = lowerCase?.(start) ?? start;
    for (let offset = 0; offset < bytes.length; offset++) counts[bytes[offset]]++;
    total += bytes.length;
  }
  return counts.map((count) => count / total);
}
