import type { Block } from "../mirror/block.js";
import type { Mirror } from "../mirror/mirror.js";
import { limits, type Steps, type WordCount } from "../protocol/index.js";
import type { FoldTable } from "../text/fold-table.js";
import { decode } from "../text/wtf8.js";
import { PatriciaTree } from "./patricia.js";

const COMPLETIONS = 5;
const MAX_WORD_LENGTH = 40;
/** A whole block takes milliseconds, which a key would have to wait for. */
const WORDS_PER_STEP = 256;
/** The text on either side of a block that settles which words start in it. */
const CONTEXT = MAX_WORD_LENGTH + 5;
const WORD =
  /[\p{Alphabetic}\p{Number}_](?:[\p{Alphabetic}\p{Number}\p{M}_]|[\u200c\u200d]{1,2}(?=\p{L}))*/gu;
const ASCII_WORD = /\w+/g;
const NOT_ASCII = /[^\0-\x7f]/;

/** Numbers, times and most hashes start with a digit, and would only crowd the words out. */
export function isWord(text: string): boolean {
  return text.length <= MAX_WORD_LENGTH && text.match(WORD)?.[0] === text && !/^\d/.test(text);
}

/** What a block's words were counted from, so that the very same can be taken out again. */
interface Counted {
  before: string;
  after: string;
  /** The blocks that `before` and `after` came from, and the block itself. */
  around: Block[];
}

/** The document's words. It catches up with edits only when it is asked to. */
export class WordIndex {
  readonly tree: PatriciaTree;
  private readonly counted = new Map<Block, Counted>();
  /** The block that is half counted. It is seen through even if its update is dropped. */
  private counting: Steps | null = null;

  constructor(
    private readonly mirror: Mirror,
    private readonly foldTable: FoldTable,
    capacity: number = limits.suggestedWords,
  ) {
    this.tree = new PatriciaTree(capacity);
  }

  complete(prefix: string, limit = COMPLETIONS): WordCount[] {
    return this.tree.complete(this.keyOf(prefix), limit);
  }

  nearest(word: string): WordCount | null {
    const key = this.keyOf(word);
    // Further away than this, a word is no longer a correction.
    return this.tree.nearest(key, Math.min(Math.ceil(key.length / 2), 3));
  }

  private keyOf(word: string): string {
    if (NOT_ASCII.test(word)) return decode(this.foldTable.foldString(word));
    return this.foldTable.units.folding.caseSensitive ? word : word.toLowerCase();
  }

  /** It may be dropped anywhere. The tree is true only once an update has ended. */
  *update(): Steps {
    const { mirror, counted } = this;
    yield* this.finishCounting();
    const arounds = new Map(mirror.blocks.map((block, index) => [block, this.around(index)]));
    for (const [block, record] of counted) {
      const around = arounds.get(block);
      if (
        around?.length === record.around.length &&
        around.every((one, i) => one === record.around[i])
      )
        continue;
      counted.delete(block);
      this.counting = this.count(block, record, -1);
      yield* this.finishCounting();
    }
    for (const [index, block] of mirror.blocks.entries()) {
      if (counted.has(block)) continue;
      const [from, to] = [mirror.startOf(index), mirror.startOf(index + 1)];
      // Copied, because a slice would keep the whole of the neighbouring block's text alive.
      const before = [...mirror.slice(Math.max(from - CONTEXT, 0), from)].join("");
      const after = [...mirror.slice(to, to + CONTEXT)].join("");
      const record = { before, after, around: this.around(index) };
      counted.set(block, record);
      this.counting = this.count(block, record, 1);
      yield* this.finishCounting();
    }
  }

  private *finishCounting(): Steps {
    while (this.counting?.next().done === false) yield;
    this.counting = null;
  }

  private around(index: number): Block[] {
    const { mirror } = this;
    const first = mirror.blockAt(mirror.startOf(index) - CONTEXT);
    return mirror.blocks.slice(first, mirror.blockAt(mirror.startOf(index + 1) + CONTEXT) + 1);
  }

  private *count(block: Block, { before, after }: Counted, sign: 1 | -1): Steps {
    const text = before + decode(block.source) + after;
    const ascii = block.isAscii && !NOT_ASCII.test(before + after);
    const counts = new Map<string, number>();
    let work = 0;
    for (const { 0: word, index } of text.matchAll(ascii ? ASCII_WORD : WORD)) {
      if (index >= before.length + block.length) break;
      if (index >= before.length && word.length <= MAX_WORD_LENGTH)
        counts.set(word, (counts.get(word) ?? 0) + 1);
      if (++work % WORDS_PER_STEP === 0) yield;
    }
    for (const [word, count] of counts) {
      const key = /^\d/.test(word) ? "" : this.keyOf(word);
      if (key !== "") this.tree.add(key, word, sign * count);
      if (++work % WORDS_PER_STEP === 0) yield;
    }
    yield;
  }
}
