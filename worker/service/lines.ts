// Questions about the lines that matches touch.
import { Listing } from "../lines/listing.js";
import type { Block } from "../mirror/block.js";
import {
  spansIn,
  type Answer,
  type Arguments,
  type LineFilter,
  type Row,
  type Steps,
} from "../protocol/index.js";
import type { MatchList } from "../queries/lists/match-list.js";
import type { Context } from "./context.js";

/** More than a wide window shows of a row. */
const ROW_LENGTH = 400;
/** A line whose first match would not show is cut, and keeps at most this much before the match. */
const LEAD = 30;
/** Roughly what takes two columns: a tab, and the East Asian scripts. An emoji has two code units anyway. */
const WIDE = /[\t\u2e80-\ud7a3\uf900-\uff60]/g;

/** An edit makes a new list of blocks. */
const listings = new WeakMap<MatchList, { blocks: Block[]; byFilter: Map<string, Listing> }>();

function listingFor({ mirror, list }: Context, { invert, context }: LineFilter): Listing {
  let known = listings.get(list);
  if (known?.blocks !== mirror.blocks)
    listings.set(list, (known = { blocks: mirror.blocks, byFilter: new Map() }));
  const key = `${invert} ${context}`;
  const listing = known.byFilter.get(key) ?? new Listing(mirror, list, { invert, context });
  known.byFilter.set(key, listing);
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

function rowFor({ mirror, list }: Context, { table }: Listing, line: number, columns: number): Row {
  const [start, end] = [table.startOf(line), table.endOf(line)];
  const whole = (position: number) =>
    position > start &&
    position < end &&
    /[\udc00-\udfff]/.test(mirror.slice(position, position + 1))
      ? position - 1
      : position;
  const index = list.countBefore(start);
  const next = list.slice(index, index + 1);
  const upToMatch =
    next.length > 0 && next.from(0) <= end
      ? mirror.slice(start, Math.min(next.to(0), end, start + ROW_LENGTH + 1))
      : "";
  const isFarIn = upToMatch.replace(WIDE, "  ").length > Math.min(columns, ROW_LENGTH);
  const lead = Math.min(Math.floor(columns / 4), LEAD);
  const from = isFarIn ? whole(Math.max(next.from(0) - lead, start)) : start;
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
  for (const line of yield* listing.linesOf(args.offset, args.limit)) {
    found.push(rowFor(context, listing, line, args.columns));
    yield;
  }
  return found;
}
