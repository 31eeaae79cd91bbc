// Whether another reading of the query would find something else.
import type { Mirror } from "../mirror/mirror.js";
import { PassingMirror } from "../mirror/passing-mirror.js";
import type { Arguments, Comparison, Steps } from "../protocol/index.js";
import type { MatchList } from "../queries/lists/match-list.js";
import { refusalOf } from "../queries/refusal.js";
import { FoldTable } from "../text/fold-table.js";
import type { Context } from "./context.js";

const isAscii = ({ source, length }: { source: Uint8Array; length: number }) =>
  source.length === length;

/** For lists of equal length. */
function* differ(a: MatchList, b: MatchList, mirror: Mirror): Steps<boolean> {
  // A block at a time, since each list finds a block's matches anew when it turns to it.
  for (let index = 1, start = 0; start < a.count; index++) {
    const end = index < mirror.blocks.length ? a.countBefore(mirror.startOf(index)) : a.count;
    const [ours, theirs] = [a.slice(start, end).packed(), b.slice(start, end).packed()];
    if (ours.some((value, at) => value !== theirs[at])) return true;
    start = end;
    yield;
  }
  return false;
}

/** A reading that is refused is no reading, and so differs in nothing. */
export function* compare(
  { query, list, mirror, kernels, listFor }: Context,
  { changes, mayBacktrack }: Arguments<"compare">,
): Steps<Comparison | null> {
  const same = { count: list.count, differs: false };
  if (Object.keys(changes).join() === "unicodeWords" && mirror.blocks.every(isAscii)) return same;
  const foldTable = query.regexp ? mirror.foldTable : FoldTable.for({ ...query, ...changes });
  const text =
    foldTable === mirror.foldTable
      ? mirror
      : new PassingMirror(mirror, foldTable, kernels?.bulkFolding);
  let other: MatchList | undefined;
  try {
    other = yield* listFor(changes, text);
    if (other.path.runtime === "RegExp" && !mayBacktrack) return null;
    yield* other.update();
    const differs = other.count !== list.count || (yield* differ(list, other, mirror));
    return { count: other.count, differs };
  } catch (error) {
    if (refusalOf(error) !== error) throw error;
    return same;
  } finally {
    other?.release?.();
  }
}
