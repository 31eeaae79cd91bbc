// Finds plain text in a few ranges of a document without the worker, by the worker's own rules,
// so that the frame that shows a key, a scroll or an edit can show its marks too.
import { MatcherScanner, MAX_WINDOWS, type Scanner } from "../../kernels/scanner.js";
import { encode, isPlain, Spans, spansIn, type Query, type Range } from "../../protocol/index.js";
import { FoldTable } from "../../text/fold-table.js";
import { Stretch } from "../../text/stretch.js";
import { Rules } from "../lists/picker.js";
import { LiteralFinder } from "./finder.js";
import kmp from "../../matchers/textbook/kmp.ts?uncounted";

export interface Text {
  readonly length: number;
  sliceString(from: number, to: number): string;
}

/** The most text that is read on either side of a range. It bounds the work on the main thread. */
const MAX_CONTEXT = 20_000;

/** The folded text from about `from` to about `to`, cut where that changes no folding. */
function excerpt(text: Text, from: number, to: number, foldTable: FoldTable): Stretch {
  const slice = text.sliceString(from, to);
  const canCut = (index: number) =>
    index === slice.length ||
    foldTable.canCut(slice.charCodeAt(index - 1), slice.codePointAt(index) ?? 0);
  // Nothing is known of the code unit before the slice.
  let start = from > 0 ? 1 : 0;
  // The very last code unit may be half of a mark.
  let end = to < text.length ? slice.length - 2 : slice.length;
  while (from > 0 && start < end && !canCut(start)) start++;
  while (end > start && !canCut(end)) end--;
  const source = encode(slice.slice(start, end));
  const { bytes, irregular } = foldTable.fold(source);
  return new Stretch({
    bytes,
    ownBytes: bytes.length,
    from: from + start,
    to: from + end,
    ascii: source.length === end - start,
    units: foldTable.units.byId,
    irregular,
    allIrregular: () => irregular,
    slice: (first, last) => text.sliceString(first, Math.min(last, text.length)),
  });
}

class ExcerptSearch {
  private readonly scanner: Scanner;
  private readonly finder: LiteralFinder;

  constructor(
    private readonly pattern: Uint8Array,
    private readonly query: Query,
    private readonly foldTable: FoldTable,
  ) {
    this.scanner = new MatcherScanner(kmp, pattern, ["It is linear in any text."]);
    this.finder = new LiteralFinder(pattern, this.scanner, new Rules(query), foldTable.units);
  }

  /** Null if the matches in the range depend on text that is more than `context` away. */
  find(text: Text, range: Range, context: number): Spans | null {
    const from = Math.max(range.from - context, 0);
    const to = Math.min(range.to + context, text.length);
    const stretch = excerpt(text, from, to, this.foldTable);
    if (to < text.length && this.sureUntil(stretch) <= range.to) return null;
    const sureFrom = from > 0 ? this.firstSureOffset(stretch) : 0;
    if (from > 0 && (sureFrom >= stretch.ownBytes || stretch.endPosition(sureFrom) > range.from))
      return null;
    const spans = new Spans();
    this.finder.find(stretch, this.query.overlap ? 0 : sureFrom, spans);
    return spansIn(spans, [range]);
  }

  /** A match that starts before this position ends, with the character after it, in the excerpt. */
  private sureUntil(stretch: Stretch): number {
    const last = stretch.ownBytes > 0 ? stretch.floor(stretch.ownBytes - 1) : 0;
    const offset = last - this.pattern.length;
    return offset > 0 ? stretch.position(stretch.floor(offset)) : 0;
  }

  /**
   * An occurrence may start before the excerpt and stand in the way of the next, and that of the
   * next again, as `aa` does in `aaaa…`. This is the offset at which any such chain has ended.
   */
  private firstSureOffset(stretch: Stretch): number {
    const { scanner } = this;
    const { length } = this.pattern;
    const end = stretch.ownBytes - length + 1;
    if (end <= 1) return Infinity;
    let sure = stretch.nextEdge(length - 1);
    for (let from = 0; from < Math.min(sure, end) && !this.query.overlap;) {
      const windows = Math.min(sure - from, end - from, MAX_WINDOWS);
      const count = scanner.scan(stretch.bytes, from, windows, true);
      if (count > 0) sure = stretch.ceiling(from + scanner.hits()[count - 1] + length);
      from += windows;
    }
    return sure;
  }
}

/** The matches that start in these ordered ranges or reach into one. Null if they cannot tell. */
export function findInView(text: Text, ranges: readonly Range[], query: Query): Spans | null {
  const leastContext = 2 * query.search.length + 16;
  if (!isPlain(query) || query.syntax !== "all" || leastContext > MAX_CONTEXT) return null;
  const all = new Spans();
  const foldTable = FoldTable.for(query);
  const pattern = foldTable.foldString(query.search);
  if (pattern.length === 0) return all;
  const search = new ExcerptSearch(pattern, query, foldTable);
  // A long query must not multiply the work by the number of ranges.
  let budget = 10 * MAX_CONTEXT;
  for (const range of ranges) {
    let spans: Spans | null = null;
    for (let context = leastContext; !spans; context *= 8) {
      if (context > MAX_CONTEXT || (budget -= context) < 0) return null;
      spans = search.find(text, range, context);
    }
    // One match can reach into several ranges.
    const known = all.length > 0 ? spans.countBefore(all.from(all.length - 1) + 1) : 0;
    all.append(spans, known, Infinity);
  }
  return all;
}
