// Whether a regular expression would find something else under `unicodeWords`.
import type { Kernels } from "../../kernels/kernels.js";
import type { Mirror } from "../../mirror/mirror.js";
import type { Query, Steps } from "../../protocol/index.js";
import type { MatchList } from "../lists/match-list.js";
import { chooseEngine } from "./choose.js";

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

/** How many matches there would be. Null if they would be those of `list`, or only backtracking could tell and may not. */
export function* countWithUnicodeWords(
  {
    query,
    list,
    mirror,
    kernels,
  }: { query: Query; list: MatchList; mirror: Mirror; kernels: Kernels | null },
  { mayBacktrack }: { mayBacktrack: boolean },
): Steps<number | null> {
  if (mirror.blocks.every(isAscii)) return null;
  const other = chooseEngine({ ...query, unicodeWords: true }, kernels)(mirror);
  if (other.path.runtime === "RegExp" && !mayBacktrack) return null;
  yield* other.update();
  const differs = other.count !== list.count || (yield* differ(list, other, mirror));
  other.release();
  return differs ? other.count : null;
}
