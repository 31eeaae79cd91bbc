import { checkQuery, type Query } from "../protocol/index.js";
import { compileRegExp } from "./regexp/syntax/compile.js";
import { staysInLine } from "./regexp/syntax/shape.js";
import { treeOf } from "./regexp/syntax/tree.js";
import { parseTerms } from "./terms/syntax.js";

/** Whether each line's matches depend on that line alone. */
export function findsWithinLines(query: Query): boolean {
  checkQuery(query);
  if (query.regexp) {
    const pattern = treeOf(compileRegExp(query), query.unicodeWords);
    return pattern !== null && staysInLine(pattern);
  }
  if (query.maxErrors > 0 || query.minFragment > 0 || query.spacing !== "exact") return false;
  const texts = query.anyTerm ? parseTerms(query.search) : [query.search];
  return texts.every((text) => !text.includes("\n"));
}
