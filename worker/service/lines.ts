// Questions about the lines that matches touch.
import { Listing, type Passages } from "../lines/listing.js";
import type { Block } from "../mirror/block.js";
import {
  checkQuery,
  spansIn,
  type Answer,
  type Arguments,
  type LineFilter,
  type Query,
  type Row,
  type Steps,
} from "../protocol/index.js";
import type { MatchList } from "../queries/lists/match-list.js";
import { VettedList } from "../queries/lists/vetted-list.js";
import { compileRegExp } from "../queries/regexp/syntax/compile.js";
import { staysInLine } from "../queries/regexp/syntax/shape.js";
import { treeOf } from "../queries/regexp/syntax/tree.js";
import { parseTerms } from "../queries/terms/finder.js";
import type { Context } from "./context.js";
import { preview } from "./replacing.js";

/** Whether each line's matches depend on that line alone. */
function findsWithinLines(query: Query): boolean {
  checkQuery(query);
  if (query.regexp) {
    const pattern = treeOf(compileRegExp(query), query.unicodeWords);
    return pattern !== null && staysInLine(pattern);
  }
  if (query.maxErrors > 0 || query.minFragment > 0 || query.spacing !== "exact") return false;
  const texts = query.anyTerm ? parseTerms(query.search) : [query.search];
  return texts.every((text) => !text.includes("\n"));
}

/** More than a wide window shows of a row. */
const ROW_LENGTH = 400;
/** A line whose selected or first match would not show is cut, and keeps at most this much before the match. */
const LEAD = 30;
/** Roughly what takes two columns: a tab, and the East Asian scripts. An emoji has two code units anyway. */
const WIDE = /[\t\u2e80-\ud7a3\uf900-\uff60]/g;

interface KnownListing {
  /** An edit makes a new list of blocks. */
  blocks: Block[];
  listing: Listing;
  passages: Passages | null;
}

const listings = new WeakMap<MatchList, Map<string, KnownListing>>();

function listingFor({ mirror, list, query }: Context, filter: LineFilter): Listing {
  const byFilter = listings.get(list) ?? new Map<string, KnownListing>();
  const hasInnerFeeds = Boolean(filter.innerFeeds?.length);
  const key = `${filter.invert} ${filter.context} ${Boolean(filter.omitsEmptyEnd)} ${hasInnerFeeds}`;
  const known = byFilter.get(key);
  if (known?.blocks === mirror.blocks) return known.listing;
  // A host's `test` may go by anything.
  const canRecall = () =>
    !hasInnerFeeds && !(list instanceof VettedList) && findsWithinLines(query);
  const passages = known ? known.passages : canRecall() ? new WeakMap() : null;
  const listing = new Listing(mirror, list, filter, passages);
  listings.set(list, byFilter.set(key, { blocks: mirror.blocks, listing, passages }));
  return listing;
}

export function countRows(context: Context, filter: LineFilter): Steps<number> {
  return listingFor(context, filter).count();
}

export function rowAt(context: Context, args: Arguments<"rowAt">): Steps<number> {
  return listingFor(context, args).rowsBefore(args.position);
}

export function* lines(context: Context, args: Arguments<"lines">): Steps<Answer<"lines">> {
  const listing = listingFor(context, args);
  const total = yield* listing.count();
  const found = yield* listing.linesOf(args.offset, args.limit);
  const starts = new Int32Array(found.length);
  for (let index = 0; index < found.length; index++) {
    starts[index] = listing.table.startOf(found[index]);
    if (index % 1024 < 1023) continue;
    context.progress = index / found.length;
    yield;
  }
  return { starts, total };
}

function rowFor(
  { mirror, list }: Context,
  { table }: Listing,
  line: number,
  { columns, shown = -1 }: Arguments<"rows">,
): Omit<Row, "index"> {
  const [start, end] = [table.startOf(line), table.endOf(line)];
  const whole = (position: number) =>
    position > start &&
    position < end &&
    /[\udc00-\udfff]/.test(mirror.slice(position, position + 1))
      ? position - 1
      : position;
  const isChosen = shown >= start && shown <= end;
  const index = list.countBefore(isChosen ? shown : start);
  const next = list.slice(index, index + 1);
  const match =
    next.length > 0 && next.from(0) <= end ? { from: next.from(0), to: next.to(0) } : null;
  const wanted = isChosen && match?.from !== shown ? { from: shown, to: shown + 1 } : match;
  const upToWanted = wanted
    ? mirror.slice(start, Math.min(wanted.to, end, start + ROW_LENGTH + 1))
    : "";
  const isFarIn = upToWanted.replace(WIDE, "  ").length > Math.min(columns, ROW_LENGTH);
  const lead = Math.min(Math.floor(columns / 4), LEAD);
  const from = wanted && isFarIn ? whole(Math.max(wanted.from - lead, start)) : start;
  const to = whole(Math.min(from + ROW_LENGTH, end));
  const marks = spansIn(list, [{ from, to }]).packed();
  return {
    number: line + 1,
    from,
    text: mirror.slice(from, to),
    isCutBefore: from > start,
    isCutAfter: to < end,
    marks,
  };
}

export function* rows(context: Context, args: Arguments<"rows">): Steps<Row[]> {
  const listing = listingFor(context, args);
  const found: Row[] = [];
  const base = args.origin === undefined ? 0 : yield* listing.rowsBefore(args.origin);
  const first = Math.max(base + args.offset, 0);
  for (const line of yield* listing.linesOf(first, args.limit)) {
    found.push({ ...rowFor(context, listing, line, args), index: first + found.length });
    yield;
  }
  if (!args.wantsPreview) return found;
  const ranges = found.map(({ from, text }) => ({ from, to: from + text.length }));
  const shared = yield* preview(context, ranges);
  return found.map((row) => ({ ...row, preview: shared }));
}
