// The text that a measurement runs over: the whole document, or a sample of it.
import type { Mirror } from "../mirror/mirror.js";
import type { Steps } from "../protocol/index.js";

/** Folded text in lower case. Past `ownBytes` it has enough to finish a match that starts before. */
export interface Passage {
  readonly bytes: Uint8Array;
  readonly ownBytes: number;
}

/** Passages that a matcher runs through as one text. */
export interface Passages {
  readonly length: number;
  at(index: number): Passage;
}

export interface Sample extends Passages {
  /** The sum of their `ownBytes`. */
  readonly textBytes: number;
}

const SAMPLED_BLOCKS = 32;
const SAMPLE_BYTES = 1 << 18;
/** The most byte operations in a run over the sample, even in a matcher's worst case. */
const SAMPLE_WORK = 1 << 24;

export function wholeText(mirror: Mirror, patternBytes: number): Passages {
  return {
    length: mirror.blocks.length,
    at: (index) => mirror.lowerCaseStretch(index, patternBytes),
  };
}

/** The starts of blocks from all over the document. */
export function* sampleText(mirror: Mirror, patternBytes: number): Steps<Sample> {
  const { length: blocks } = mirror.blocks;
  const length = Math.min(blocks, SAMPLED_BLOCKS);
  const bytesEach = Math.ceil(Math.min(SAMPLE_BYTES, SAMPLE_WORK / patternBytes) / length);
  const passages: Passage[] = [];
  for (let taken = 0; taken < length; taken++) {
    const index = Math.floor(((taken + 0.5) * blocks) / length);
    const stretch = mirror.lowerCaseStretch(index, patternBytes);
    const ownBytes = Math.min(stretch.ownBytes, bytesEach);
    passages.push({ bytes: stretch.bytes.slice(0, ownBytes + patternBytes), ownBytes });
    yield;
  }
  const textBytes = passages.reduce((sum, { ownBytes }) => sum + ownBytes, 0);
  return { length, textBytes, at: (index) => passages[index] };
}
