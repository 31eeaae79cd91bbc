import { chooseScanner } from "../kernels/choose.js";
import type { Kernels } from "../kernels/kernels.js";
import { checkLimit, limits, QueryError } from "../limits.js";
import { byteFrequencies, textSamples } from "../mirror/frequencies.js";
import type { Mirror } from "../mirror/mirror.js";
import { findConflict, type Query } from "../options.js";
import type { Steps } from "../slices.js";
import { BlockList, type Finder } from "./block-list.js";
import { FragmentList } from "./fragments.js";
import { FuzzyFinder } from "./fuzzy.js";
import { LiteralFinder } from "./literal.js";
import type { MatchList } from "./match-list.js";
import { Rules } from "./picker.js";
import { RegExpList } from "./regexp-list.js";
import { Scope } from "./scope.js";
import { parseTerms } from "./term-syntax.js";
import { TermsFinder } from "./terms.js";

/** For a query that folds to nothing, as a lone accent does when accents are ignored. */
const findNothing: Finder = {
  path: { name: "None", runtime: "TypeScript", reason: "There is nothing to look for." },
  figures: () => [],
  lookahead: 0,
  find: () => ({ count: 0, exit: 0 }),
};

export function checkQuery(query: Query): void {
  checkLimit("The query", query.search.length, limits.queryLength, "characters");
  checkLimit('The option "maxErrors"', query.maxErrors, limits.errors, "errors");
  const conflict = findConflict(query);
  if (conflict) throw new QueryError(`"${conflict[0]}" cannot be combined with "${conflict[1]}".`);
}

export function compileFinder(query: Query, mirror: Mirror, kernels: Kernels | null): Finder {
  const { folder } = mirror;
  const rules = new Rules(query);
  if (query.anyTerm) {
    const terms = parseTerms(query.search);
    checkLimit("The query", terms.length, limits.terms, "terms");
    return new TermsFinder(folder.foldStrings(terms), rules, kernels);
  }
  const pattern = folder.foldString(query.search);
  if (pattern.length === 0) return findNothing;
  const scannerFor = (bytes: Uint8Array) =>
    chooseScanner(query.algorithm, bytes, kernels, () => byteFrequencies(mirror));
  const isAuto = query.algorithm === "auto";
  if (query.maxErrors === 0)
    return new LiteralFinder(pattern, scannerFor(pattern), rules, folder.units, isAuto);
  // Only the kernels scan samples quickly enough for it to be done in one step.
  const samples = kernels && isAuto ? textSamples(mirror) : [];
  return new FuzzyFinder(pattern, query.maxErrors, rules, folder.units, { scannerFor, samples });
}

/** Makes the list of a query's matches. The mirror's folder must be the query's. */
export function* compile(query: Query, mirror: Mirror, kernels: Kernels | null): Steps<MatchList> {
  checkQuery(query);
  if (query.regexp) return new RegExpList(mirror, query, kernels);
  yield* mirror.refold();
  if (query.minFragment > 0) return new FragmentList(mirror, query);
  return new BlockList(mirror, compileFinder(query, mirror, kernels), new Scope(query.within));
}
