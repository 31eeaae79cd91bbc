// What a plain query that finds nothing would find with case, accents, typography or spacing ignored.
import { chooseScanner } from "../../kernels/choose.js";
import type { Kernels } from "../../kernels/kernels.js";
import { scannedTextOf } from "../../mirror/frequencies.js";
import type { Mirror } from "../../mirror/mirror.js";
import { PassingMirror } from "../../mirror/passing-mirror.js";
import { Scope, type Loosening, type Query, type Range, type Steps } from "../../protocol/index.js";
import { FoldTable } from "../../text/fold-table.js";
import { Rules } from "../lists/picker.js";
import { LiteralFinder } from "./finder.js";

const LOOSEST = {
  caseSensitive: false,
  ignoreAccents: true,
  ignoreTypography: true,
  spacing: "none",
} as const;

/** The blocks in `scope` in which matches start, with their counts. */
function* countByBlock(query: Query, scope: Scope, mirror: Mirror, kernels: Kernels | null) {
  const foldTable = FoldTable.for(query);
  const pattern = foldTable.foldString(query.search);
  const found: (Range & { count: number })[] = [];
  if (pattern.length === 0) return found;
  const text = new PassingMirror(mirror, foldTable, kernels?.bulkFolding);
  // Only the first mirror has folded text to sample.
  const traits = { ...scannedTextOf(mirror), lowerCase: text.lowerCase };
  const scanner = chooseScanner("auto", pattern, kernels, traits);
  const finder = new LiteralFinder(pattern, scanner, new Rules(query), foldTable.units);
  for (let index = 0, entry = 0; index < text.blocks.length; index++) {
    const [from, to] = [text.startOf(index), text.startOf(index + 1)];
    if (!scope.touches(from, to)) continue;
    const { count, exit } = finder.find(text.stretch(index, finder.lookahead), entry, null);
    if (count > 0) found.push({ from, to, count });
    entry = scope.touches(to, text.startOf(index + 2) ?? to) ? exit : 0;
    yield;
  }
  return found;
}

/** One pass over the text with everything ignored finds where to look. The rest reads only there. */
export function* loosen(
  query: Query,
  mirror: Mirror,
  kernels: Kernels | null,
): Steps<Loosening | null> {
  const anywhere = { ...query, ...LOOSEST, wholeWord: false, overlap: true };
  const places = new Scope(yield* countByBlock(anywhere, new Scope(query.within), mirror, kernels));
  if (places.ranges.length === 0) return null;
  const names = Object.keys(LOOSEST) as (keyof typeof LOOSEST)[];
  // Each setting is taken back in turn, unless nothing would be found then.
  const attempts: Loosening["changes"][] = [
    {},
    { spacing: "any" },
    ...names.toReversed().map((name) => ({ [name]: query[name] })),
  ];
  let best = { settings: { ...query, ...LOOSEST } as Query, count: 0 };
  for (const attempt of query.spacing === "none" ? attempts.toSpliced(1, 1) : attempts) {
    const settings = { ...best.settings, ...attempt };
    const blocks = yield* countByBlock(settings, places, mirror, kernels);
    const count = blocks.reduce((sum, block) => sum + block.count, 0);
    if (count > 0) best = { settings, count };
  }
  const { settings, count } = best;
  const changed = names.filter((name) => settings[name] !== query[name]);
  if (count === 0 || changed.length === 0) return null;
  return { changes: Object.fromEntries(changed.map((name) => [name, settings[name]])), count };
}
