import type { Splice } from "../../mirror/mirror.js";
import {
  Spans,
  type Candidates,
  type Figure,
  type SearchPath,
  type Steps,
  type Verdicts,
} from "../../protocol/index.js";
import { StoredList, type MatchList } from "./match-list.js";

/** Where candidates wait for the host's `test`, which can only run on the main thread. */
export interface TestExchange {
  candidates: Candidates | null;
  verdicts: Verdicts | null;
}

/** Few enough that a slow `test` keeps the main thread for a moment only. */
const PAGE = 1000;

let pages = 0;

/** The candidates that the host accepts. One that it rejects does not block the next. */
export class VettedList extends StoredList {
  readonly groupsOf: MatchList["groupsOf"];

  constructor(
    private readonly candidates: MatchList,
    private readonly exchange: TestExchange,
    private readonly overlap: boolean,
  ) {
    super();
    this.groupsOf = candidates.groupsOf?.bind(candidates);
  }

  get path(): SearchPath {
    return this.candidates.path;
  }

  figures(): Figure[] {
    return [...this.candidates.figures(), ["Candidates tested", this.candidates.count]];
  }

  spliced(splice: Splice): void {
    this.spans = null;
    this.candidates.spliced(splice);
  }

  termCounts(): Int32Array | null {
    const counts = this.candidates.termCounts?.()?.map(() => 0) ?? null;
    const { spans } = this;
    for (let index = 0; counts && spans && index < spans.length; index++)
      counts[spans.detail(index)]++;
    return counts;
  }

  release(): void {
    this.candidates.release?.();
  }

  protected *findAll(): Steps<Spans> {
    const { candidates, exchange } = this;
    yield* candidates.update();
    const accepted = new Spans();
    let free = 0;
    for (let start = 0; start < candidates.count; start += PAGE) {
      const page = candidates.slice(start, start + PAGE);
      this.progress = start / candidates.count;
      const number = ++pages;
      while (exchange.verdicts?.page !== number) {
        exchange.candidates = { page: number, spans: page.packed() };
        yield;
      }
      exchange.verdicts.accepted.forEach((verdict, index) => {
        if (!verdict || page.from(index) < free) return;
        accepted.append(page, index, index + 1);
        if (!this.overlap) free = page.to(index);
      });
    }
    return accepted;
  }
}
