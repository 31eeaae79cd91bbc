import type { Block } from "../mirror/block.js";
import type { Mirror } from "../mirror/mirror.js";
import { firstIndex } from "../protocol/index.js";
import { LINE_FEED } from "../text/wtf8.js";

/** Listing comes back to the same few blocks. */
const REMEMBERED_BLOCKS = 4;

const feedCounts = new WeakMap<Block, number>();

function countFeeds(block: Block): number {
  let count = feedCounts.get(block);
  if (count !== undefined) return count;
  count = 0;
  for (let at = -1; (at = block.source.indexOf(LINE_FEED, at + 1)) >= 0;) count++;
  feedCounts.set(block, count);
  return count;
}

/** Between positions and lines, numbered from 0, in one version of the text. It counts only as far as it is asked. */
export class LineTable {
  /** By block: the line that it starts in. */
  private readonly firstLines = [0];
  private readonly recent = new Map<number, number[]>();

  constructor(
    private readonly mirror: Mirror,
    private readonly innerFeeds: readonly number[] = [],
  ) {}

  /** The line in which a block starts. For the one after the last, the last line. */
  lineAtBlock(index: number): number {
    const { firstLines } = this;
    for (let known = firstLines.length - 1; known < index; known++)
      firstLines.push(firstLines[known] + this.breaksIn(known));
    return firstLines[index];
  }

  /** The positions of a block's line feeds. */
  feedsIn(index: number): number[] {
    let feeds = this.recent.get(index);
    if (feeds) return feeds;
    const { mirror } = this;
    const from = mirror.startOf(index);
    const text = mirror.slice(from, from + (mirror.blocks.at(index)?.length ?? 0));
    feeds = [];
    for (let at = -1; (at = text.indexOf("\n", at + 1)) >= 0;) feeds.push(from + at);
    if (text) feedCounts.set(mirror.blocks[index], feeds.length);
    const inner = new Set(this.innerFeedsIn(index));
    if (inner.size > 0) feeds = feeds.filter((feed) => !inner.has(feed));
    if (this.recent.size === REMEMBERED_BLOCKS) this.recent.clear();
    this.recent.set(index, feeds);
    return feeds;
  }

  /** None for a block that is not there. */
  breaksIn(index: number): number {
    const block = this.mirror.blocks[index] as Block | undefined;
    return block ? countFeeds(block) - this.innerFeedsIn(index).length : 0;
  }

  lineAt(position: number): number {
    const index = this.mirror.blockAt(position);
    const feeds = this.feedsIn(index);
    return this.lineAtBlock(index) + firstIndex(feeds.length, (at) => feeds[at] >= position);
  }

  startOf(line: number): number {
    return line === 0 ? 0 : this.endOf(line - 1) + 1;
  }

  endOf(line: number): number {
    const { firstLines, mirror } = this;
    const { length: blocks } = mirror.blocks;
    while (firstLines.length <= blocks && firstLines[firstLines.length - 1] <= line)
      this.lineAtBlock(firstLines.length);
    const index = firstIndex(firstLines.length, (at) => firstLines[at] > line) - 1;
    return index === blocks ? mirror.length : this.feedsIn(index)[line - firstLines[index]];
  }

  private innerFeedsIn(index: number): readonly number[] {
    const { innerFeeds: all, mirror } = this;
    const firstFrom = (position = Infinity) => firstIndex(all.length, (at) => all[at] >= position);
    return all.length > 0
      ? all.slice(firstFrom(mirror.startOf(index)), firstFrom(mirror.startOf(index + 1)))
      : all;
  }
}
