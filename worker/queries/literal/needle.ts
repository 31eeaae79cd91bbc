import { isPlain, type Query } from "../../protocol/index.js";
import { FoldTable } from "../../text/fold-table.js";

/** Nobody types a longer query, and folding one could hold up the main thread. */
const MAX_LENGTH = 1000;

/** A plain query as it is looked for in the folded text. */
export interface Needle {
  pattern: Uint8Array;
  foldTable: FoldTable;
}

export function needleOf(query: Query): Needle | null {
  if (!isPlain(query) || query.search.length > MAX_LENGTH) return null;
  const foldTable = FoldTable.for(query);
  return { pattern: foldTable.foldString(query.search), foldTable };
}

/** Then a text that lacks `start` lacks `needle` too. */
export function startsWith(needle: Needle, start: Needle): boolean {
  return (
    needle.foldTable === start.foldTable &&
    start.pattern.every((byte, offset) => byte === needle.pattern[offset])
  );
}
