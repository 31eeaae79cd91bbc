// The seeks that are known ahead, for one text, one origin and one set of options. It runs on the main thread, and counts nothing.
import { TALLIED_CODE_POINTS, type Query, type Seek, type Tally } from "../../protocol/index.js";
import { FoldTable } from "../../text/fold-table.js";
import { codePointsOf } from "../../text/wtf8.js";

const NO_MATCH: Seek = { count: 0, current: 0, from: 0, to: 0 };

export class KnownSeeks {
  private readonly foldTable: FoldTable;
  /** Both by folded query, since that is all that the worker sees of one. */
  private readonly tallies = new Map<string, Tally>();
  private readonly answers = new Map<string, Seek>();

  constructor(private readonly options: Query) {
    this.foldTable = FoldTable.for({ ...options, search: "" });
  }

  /** Whether a tally for this text can be had from a worker that has `query`, and is not here yet. */
  lacksTally(search: string, query: Query): boolean {
    const codes = this.fold(search);
    return (
      codes !== null && FoldTable.for(query) === this.foldTable && !this.tallies.has(codes.join())
    );
  }

  addTally(search: string, tally: Tally): void {
    const codes = this.fold(search);
    if (codes) this.tallies.set(codes.join(), tally);
  }

  addAnswer(search: string, seek: Seek): void {
    const codes = this.fold(search);
    if (codes) this.answers.set(codes.join(), seek);
  }

  /** Null unless it is certain to be the worker's own answer. */
  get(search: string): Seek | null {
    const codes = this.fold(search);
    if (!codes?.length) return null;
    const answer = this.answers.get(codes.join());
    if (answer) return answer;
    const last = codes[codes.length - 1];
    const tally = this.tallies.get(codes.slice(0, -1).join());
    if (!tally || last >= TALLIED_CODE_POINTS) return null;
    return tally.get(last) ?? NO_MATCH;
  }

  /** Null for a query of accents alone, for which the text is folded in another way. */
  private fold(search: string): number[] | null {
    const { foldTable, options } = this;
    const isAlike = FoldTable.for({ ...options, search }) === foldTable;
    return isAlike ? codePointsOf(foldTable.foldString(search)) : null;
  }
}
