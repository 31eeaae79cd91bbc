// The blocks in which no match starts, of a pattern that stays in its line and needs some literal text.
import type { Block } from "../../../mirror/block.js";
import type { Steps } from "../../../protocol/index.js";
import { LINE_FEED } from "../../../text/wtf8.js";
import type { LiteralFilter } from "./literals.js";

/** Where block after block has the literal, up to this many are taken to have it without a look. */
const MAX_UNASKED = 15;

/** ASCII needs no translating, and the sieve passes over it as quickly as the filter does. */
export const isWorthFiltering = ({ sourceBytes, length }: Block) => sourceBytes > 1.01 * length;

export function* blocksLacking(blocks: Block[], filter: LiteralFilter): Steps<WeakSet<Block>> {
  const lacking = new WeakSet<Block>();
  for (let index = 0, unasked = 0; index < blocks.length; index += 1 + unasked) {
    if (!isWorthFiltering(blocks[index])) continue;
    const holds = filter.startsIn(index);
    if (!holds) lacking.add(blocks[index]);
    unasked = holds ? Math.min(2 * unasked + 1, MAX_UNASKED) : 0;
    yield;
  }
  return lacking;
}

/**
 * Those that lack the literal up to the end of their last line. `lacking` may be from before an edit:
 * that makes new blocks, and any literal that it completes runs into one of them.
 */
export function skippableBlocks(blocks: Block[], lacking: WeakSet<Block>): Set<Block> {
  const skippable = new Set<Block>();
  let mayFollow = false;
  for (const block of [...blocks].reverse()) {
    if (!lacking.has(block)) mayFollow = true;
    else if (mayFollow) mayFollow = !block.source.includes(LINE_FEED);
    else skippable.add(block);
  }
  return skippable;
}
