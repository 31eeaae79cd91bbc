import type { Mirror, Splice } from "../../mirror/mirror.js";
import {
  firstIndex,
  Spans,
  type Figure,
  type Scope,
  type SearchPath,
  type Steps,
} from "../../protocol/index.js";
import type { Stretch } from "../../text/stretch.js";
import type { MatchList } from "./match-list.js";

/** What a finder saw in one block. */
export interface BlockCount {
  count: number;
  /** How many bytes past the block its matches have used up. */
  exit: number;
  /** Not even an occurrence that the rules refuse starts in the block. */
  hasNoOccurrence?: boolean;
  /** For a list of terms: each that was found, followed by how often. */
  byTerm?: Int32Array;
}

/** Knows of blocks that need not be read. */
export interface BlockSieve {
  rulesOut(index: number): boolean;
  /** Hears of a block with no occurrence. */
  foundNone(index: number): void;
}

/** Finds one kind of query in folded text. */
export interface Finder {
  readonly path: SearchPath;
  figures(): Figure[];
  /** For a list of terms: how many it has. */
  readonly terms?: number;
  /** How many bytes past a block it has to see. */
  readonly lookahead: number;
  /** Finds the matches that start in the block, from byte `entry` on; `into` takes them. */
  find(stretch: Stretch, entry: number, into: Spans | null): BlockCount;
  release?(): void;
}

interface BlockResult extends BlockCount {
  entry: number;
  /** The number of matches in the blocks before. */
  before: number;
}

/** Stepping and scrolling come back to the same few blocks. */
const REMEMBERED_BLOCKS = 4;

/**
 * Keeps only a count for each block, and scans a block again when its positions are wanted.
 * So memory does not grow with the matches, and an edit costs the blocks that it touches.
 */
export class BlockList implements MatchList {
  count = 0;
  progress = 0;
  private skipped = 0;
  private summedTerms: Int32Array | null = null;
  private results: (BlockResult | undefined)[];
  private readonly recent = new Map<number, Spans>();

  constructor(
    private readonly mirror: Mirror,
    private readonly finder: Finder,
    private readonly scope: Scope,
    private readonly sieve: BlockSieve | undefined,
    readonly release: () => void,
  ) {
    this.results = mirror.blocks.map(() => undefined);
  }

  get path(): SearchPath {
    return this.finder.path;
  }

  figures(): Figure[] {
    const skipped: Figure[] = this.skipped > 0 ? [["Blocks skipped", this.skipped]] : [];
    return [["Text bytes", this.mirror.foldedBytes], ...this.finder.figures(), ...skipped];
  }

  spliced({ firstBlock, removed, added }: Splice): void {
    const { mirror, results } = this;
    const after = results.slice(firstBlock + removed.length);
    // The next block's first word edge, and the lookahead of those before, reach into the edit.
    if (after.length > 0) after[0] = undefined;
    let reach = mirror.reach(this.finder.lookahead);
    for (let index = firstBlock - 1; index >= 0 && reach > 0; index--) {
      results[index] = undefined;
      reach -= mirror.blocks[index].foldedBytes;
    }
    this.results = [...results.slice(0, firstBlock), ...added.map(() => undefined), ...after];
    this.recent.clear();
  }

  *update(): Steps {
    const { results } = this;
    let entry = 0;
    let before = 0;
    for (let index = 0; index < results.length; index++) {
      let result = results[index];
      // Where a match may start depends on the one before it, and so on all earlier blocks.
      if (result?.entry !== entry) {
        const unread = this.withoutReading(index, entry);
        const { count, exit, hasNoOccurrence, byTerm } = unread ?? this.find(index, entry, null);
        result = results[index] = { count, exit, byTerm, entry, before };
        if (hasNoOccurrence) this.sieve?.foundNone(index);
        this.progress = index / results.length;
        if (unread) this.skipped++;
        else yield;
      }
      result.before = before;
      before += result.count;
      entry = result.exit;
    }
    this.count = before;
    this.summedTerms = null;
  }

  termCounts(): Int32Array | null {
    const { terms } = this.finder;
    if (terms === undefined || this.summedTerms) return this.summedTerms;
    const counts = new Int32Array(terms);
    for (const result of this.results) {
      const found = result?.byTerm ?? [];
      for (let at = 0; at < found.length; at += 2) counts[found[at]] += found[at + 1];
    }
    return (this.summedTerms = counts);
  }

  countBefore(position: number): number {
    const index = this.mirror.blockAt(position);
    const result = this.results[index];
    if (!result?.count) return result?.before ?? 0;
    return result.before + this.spansOf(index, result).countBefore(position);
  }

  slice(start: number, end: number): Spans {
    const { results } = this;
    const spans = new Spans();
    const first = firstIndex(results.length, (index) => (results[index]?.before ?? 0) > start) - 1;
    for (let index = Math.max(first, 0); index < results.length; index++) {
      const result = results[index];
      if (!result || result.before >= end) break;
      if (result.count === 0) continue;
      spans.append(this.spansOf(index, result), start - result.before, end - result.before);
    }
    return spans;
  }

  /** Null if the block has to be read. */
  private withoutReading(index: number, entry: number): BlockCount | null {
    const { mirror } = this;
    const inScope = this.scope.touches(mirror.startOf(index), mirror.startOf(index + 1));
    if (inScope && !this.sieve?.rulesOut(index)) return null;
    const exit = Math.max(entry - mirror.blocks[index].foldedBytes, 0);
    return { count: 0, exit };
  }

  private find(index: number, entry: number, into: Spans | null): BlockCount {
    return this.finder.find(this.mirror.stretch(index, this.finder.lookahead), entry, into);
  }

  private spansOf(index: number, { entry, count }: BlockResult): Spans {
    let spans = this.recent.get(index);
    if (!spans) {
      (spans = new Spans()).reserve(count);
      this.find(index, entry, spans);
      if (this.recent.size === REMEMBERED_BLOCKS) this.recent.clear();
      this.recent.set(index, spans);
    }
    return spans;
  }
}
