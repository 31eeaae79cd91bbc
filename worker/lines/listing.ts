// The lines that are listed for a query, as rows. Only a checkpoint for each block is kept, and a
// block is gone through again when its rows are wanted, so memory does not grow with the matches.
import type { Block } from "../mirror/block.js";
import type { Mirror } from "../mirror/mirror.js";
import { firstIndex, type LineFilter, type Steps } from "../protocol/index.js";
import type { MatchList } from "../queries/lists/match-list.js";
import { LineTable } from "./line-table.js";

/** How things stand before a block. Each line number is that of the first line not yet dealt with. */
interface Checkpoint {
  touched: number;
  listed: number;
  rows: number;
}

/** What a block added to a listing, with lines counted from its own first. It holds while its neighbours stay. */
interface Passage {
  neighbours: [Block, Block];
  entry: Checkpoint;
  exit: Checkpoint;
}

/** For a query whose matches in a line depend on that line alone. After an edit, most blocks need no pass. */
export type Passages = WeakMap<Block, Passage>;

/** Is told of lines in a row, `end` left out, with the index of the first one's row. */
type Visitor = (first: number, end: number, row: number) => void;

export class Listing {
  readonly table: LineTable;
  /** By block, with one more for the end of the document, and one after that. */
  private readonly checkpoints: Checkpoint[] = [{ touched: 0, listed: 0, rows: 0 }];

  constructor(
    private readonly mirror: Mirror,
    private readonly list: MatchList,
    private readonly filter: LineFilter,
    private readonly passages: Passages | null = null,
  ) {
    this.table = new LineTable(mirror, filter.innerFeeds);
  }

  *count(): Steps<number> {
    yield* this.extendUntil(() => false);
    return this.last.rows;
  }

  /** The lines of some rows. */
  *linesOf(offset: number, limit: number): Steps<number[]> {
    const { checkpoints } = this;
    const end = offset + limit;
    yield* this.extendUntil(({ rows }) => rows >= end);
    const lines: number[] = [];
    const first = firstIndex(checkpoints.length, (index) => checkpoints[index].rows > offset) - 1;
    for (
      let index = first;
      index + 1 < checkpoints.length && checkpoints[index].rows < end;
      index++
    ) {
      if (checkpoints[index + 1].rows === checkpoints[index].rows) continue;
      this.passBlock(index, (line, lineEnd, row) => {
        for (let at = Math.max(offset - row, 0); at < Math.min(lineEnd - line, end - row); at++)
          lines.push(line + at);
      });
      yield;
    }
    return lines;
  }

  /** How many rows lie before the line of this position. */
  *rowsBefore(position: number): Steps<number> {
    const { checkpoints, mirror } = this;
    yield* this.extendUntil(() => checkpoints.length > mirror.blockAt(position));
    const line = this.table.lineAt(position);
    yield* this.extendUntil(({ listed }) => listed > line);
    const index = firstIndex(checkpoints.length, (at) => checkpoints[at].listed > line) - 1;
    let before = checkpoints[index].rows;
    if (index + 1 < checkpoints.length)
      this.passBlock(index, (first, end) => (before += Math.max(Math.min(end, line) - first, 0)));
    return before;
  }

  private get last(): Checkpoint {
    return this.checkpoints[this.checkpoints.length - 1];
  }

  /** It takes a pass over the whole text. */
  private get lineCount(): number {
    const { mirror, table, filter } = this;
    const last = table.lineAtBlock(mirror.blocks.length);
    return filter.omitsEmptyEnd && table.startOf(last) === mirror.length ? last : last + 1;
  }

  private *extendUntil(isEnough: (checkpoint: Checkpoint) => boolean): Steps {
    const { checkpoints } = this;
    while (checkpoints.length <= this.mirror.blocks.length + 1 && !isEnough(this.last)) {
      const index = checkpoints.length - 1;
      const recalled = this.recall(index);
      checkpoints.push(recalled ?? this.passBlock(index));
      if (recalled) continue;
      this.remember(index);
      yield;
    }
  }

  /** A checkpoint as a block sees it. How far back the last listed line lies does not matter past the context. */
  private relative({ touched, listed, rows }: Checkpoint, index: number): Checkpoint {
    const line = this.table.lineAtBlock(index);
    return {
      touched: Math.max(touched - line, 0),
      listed: Math.max(listed - line, -this.filter.context),
      rows: rows - this.checkpoints[index].rows,
    };
  }

  private remember(index: number): void {
    const { table, checkpoints } = this;
    const { blocks } = this.mirror;
    // Its first and last lines, and the context after them, must lie in its neighbours.
    if (
      !this.passages ||
      table.breaksIn(index - 1) === 0 ||
      table.breaksIn(index + 1) <= this.filter.context
    )
      return;
    const [entry, exit] = [index, index + 1].map((at) => this.relative(checkpoints[at], index));
    this.passages.set(blocks[index], {
      neighbours: [blocks[index - 1], blocks[index + 1]],
      entry,
      exit,
    });
  }

  private recall(index: number): Checkpoint | null {
    const { blocks } = this.mirror;
    const passage = this.passages?.get(blocks[index]);
    if (!passage) return null;
    const { neighbours, entry, exit } = passage;
    const before = this.checkpoints[index];
    const { touched, listed } = this.relative(before, index);
    if (neighbours[0] !== blocks[index - 1] || neighbours[1] !== blocks[index + 1]) return null;
    if (touched !== entry.touched || listed !== entry.listed) return null;
    const line = this.table.lineAtBlock(index);
    return {
      touched: line + exit.touched,
      listed: exit.rows > 0 ? line + exit.listed : before.listed,
      rows: before.rows + exit.rows,
    };
  }

  /** Goes through the matches that start in a block or, after the last block, closes the listing. */
  private passBlock(index: number, visit?: Visitor): Checkpoint {
    const { mirror, table, list } = this;
    const { invert, context } = this.filter;
    const { length: blocks } = mirror.blocks;
    let { touched, listed, rows } = this.checkpoints[index];
    const add = (from: number, upTo: number) => {
      // Only the closing pass can come to an empty last line.
      const to = index < blocks ? upTo : Math.min(upTo, this.lineCount);
      if (from >= to) return;
      const first = Math.max(from - context, listed);
      let end = to + context;
      // Context stops at the last line, which is only known once all have been counted.
      if (end > to && table.endOf(end - 1) === mirror.length) end = Math.min(end, this.lineCount);
      if (first >= end) return;
      visit?.(first, end, rows);
      rows += end - first;
      listed = end;
    };
    const [from, to] =
      index < blocks
        ? [mirror.startOf(index), mirror.startOf(index + 1)]
        : [mirror.length, mirror.length + 1];
    // What is empty at the very end starts in no block.
    const spans = list.slice(list.countBefore(from), list.countBefore(to));
    const block = mirror.blockAt(from);
    const feeds = spans.length > 0 ? table.feedsIn(block) : [];
    const firstLine = table.lineAtBlock(block);
    for (let match = 0, feed = 0; match < spans.length; match++) {
      while (feed < feeds.length && feeds[feed] < spans.from(match)) feed++;
      const last = spans.to(match) - 1;
      const line = firstLine + feed;
      const end =
        1 + (last <= (feed < feeds.length ? feeds[feed] : to - 1) ? line : table.lineAt(last));
      if (end <= touched) continue;
      if (invert) add(touched, line);
      else add(Math.max(line, touched), end);
      touched = end;
    }
    if (invert) {
      // The line that the next block starts in may yet be touched.
      const end = index < blocks ? table.lineAtBlock(index + 1) : table.lineAtBlock(blocks) + 1;
      add(touched, end);
      touched = Math.max(touched, end);
    }
    return { touched, listed, rows };
  }
}
