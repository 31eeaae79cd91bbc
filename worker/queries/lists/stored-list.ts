import type { Splice } from "../../mirror/mirror.js";
import { Spans, type Figure, type SearchPath, type Steps } from "../../protocol/index.js";
import type { MatchList } from "./match-list.js";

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
