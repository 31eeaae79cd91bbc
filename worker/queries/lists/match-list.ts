import type { Splice } from "../../mirror/mirror.js";
import {
  Spans,
  type Figure,
  type OrderedSpans,
  type SearchPath,
  type Steps,
} from "../../protocol/index.js";

/** What a regular expression captured. Group 0 is the whole match. */
export interface Groups {
  count: number;
  /** Undefined for a group that took no part. */
  textOf(group: number): string | undefined;
  /** The position of one that did. It may cost time. */
  startOf(group: number): number;
}

/** The matches of one query in the mirror, in order of their start. */
export interface MatchList extends OrderedSpans {
  readonly path: SearchPath;
  /** For the side panel. */
  figures(): Figure[];
  /** How far `update` has come, from 0 to 1. */
  readonly progress: number;
  /** Forgets what an edit may have changed. */
  spliced(splice: Splice): void;
  /** Finds what is not known. It may be dropped halfway; the rest of the list needs it ended. */
  update(): Steps;
  readonly count: number;
  /** With `minFragment`: the share of the query that the matches cover. */
  readonly coverage?: number;
  /** With `anyTerm`: how many matches each term has. */
  termCounts?(): Int32Array | null;
  /** For a regular expression: the groups of one of its matches. */
  groupsOf?(from: number, to: number): Steps<Groups>;
  /** Gives back what it holds of the kernels' memory. It cannot be used after that. */
  release?(): void;
}

/** Matches that are all worked out at once, and again after any edit. */
export abstract class StoredList implements MatchList {
  abstract readonly path: SearchPath;
  abstract figures(): Figure[];
  progress = 0;
  protected spans: Spans | null = null;

  protected abstract findAll(): Steps<Spans>;

  get count(): number {
    return this.spans?.length ?? 0;
  }

  abstract spliced(splice: Splice): void;

  *update(): Steps {
    this.spans ??= yield* this.findAll();
  }

  countBefore(position: number): number {
    return this.spans?.countBefore(position) ?? 0;
  }

  slice(start: number, end: number): Spans {
    return this.spans?.slice(start, end) ?? new Spans();
  }
}
