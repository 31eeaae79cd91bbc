import { detailOf, type Excerpt, type Match, type Query } from "../protocol/index.js";
import { compileFinder } from "./compile.js";
import { LiteralFinder } from "./literal/finder.js";
import { mirrorOf, searchText } from "./one-off.js";
import { compileRegExp, staysInLine } from "./regexp/syntax.js";

/** Next to a cut, a character may lack its marks and a word its other half. */
const CUT_MARGIN = 64;

/** Whether text outside the excerpt cannot take a match away from it. */
function standsAlone({ text, wholeLines }: Excerpt, query: Query) {
  if (query.regexp) return wholeLines && staysInLine(compileRegExp(query.search, true));
  if (query.maxErrors > 0 || query.minFragment > 0) return false;
  if (wholeLines && !query.search.includes("\n")) return true;
  const finder = compileFinder(query, mirrorOf(text, query), null);
  return finder instanceof LiteralFinder && finder.independent;
}

/**
 * Matches in an excerpt that are sure to be matches of the whole document too. It uses no
 * kernels: an excerpt is short, and their memory holds the tables of the search under way.
 */
export function previewMatches(excerpt: Excerpt, query: Query): Match[] {
  if (!standsAlone(excerpt, query)) return [];
  const { from: base, text } = excerpt;
  const margin = excerpt.wholeLines ? 0 : CUT_MARGIN;
  const within =
    query.within?.map(({ from, to }) => ({ from: from - base, to: to - base })) ?? null;
  return searchText(text, { ...query, within }, null)
    .matches(detailOf(query))
    .filter(({ from, to }) => from >= margin && to <= text.length - margin)
    .map((match) => ({ ...match, from: match.from + base, to: match.to + base }));
}
