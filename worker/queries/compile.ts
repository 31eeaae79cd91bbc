import { chooseScanner } from "../kernels/choose.js";
import type { Kernels } from "../kernels/kernels.js";
import { byteFrequencies, textSamples } from "../mirror/frequencies.js";
import type { Mirror } from "../mirror/mirror.js";
import {
  checkLimit,
  checkQuery,
  limits,
  Scope,
  type Query,
  type Steps,
} from "../protocol/index.js";
import { FragmentList } from "./fragments/list.js";
import { BlockList, type BlockSieve, type Finder } from "./lists/block-list.js";
import type { MatchList } from "./lists/match-list.js";
import { Rules } from "./lists/picker.js";
import { PatternSieve } from "./literal/block-sieve.js";
import { LiteralFinder } from "./literal/finder.js";
import { regExpListOf } from "./regexp/choose.js";
import { TermsFinder } from "./terms/finder.js";
import { parseTerms } from "./terms/syntax.js";
import { TyposFinder } from "./typos/finder.js";

/** For a query that folds to nothing, as a lone accent does when accents are ignored. */
const findNothing: Finder = {
  path: { name: "None", runtime: "TypeScript", reason: "There is nothing to look for." },
  figures: () => [],
  lookahead: 0,
  find: () => ({ count: 0, exit: 0 }),
};

function blockListOf(query: Query, mirror: Mirror, kernels: Kernels | null): BlockList {
  const { foldTable } = mirror;
  const { units } = foldTable;
  const rules = new Rules(query);
  const listOf = (finder: Finder, sieve?: BlockSieve) =>
    new BlockList(mirror, finder, new Scope(query.within), sieve);
  if (query.anyTerm) {
    const terms = parseTerms(query.search);
    checkLimit("The query", terms.length, limits.terms, "terms");
    return listOf(new TermsFinder(foldTable.foldStrings(terms), rules, kernels));
  }
  const pattern = foldTable.foldString(query.search);
  if (pattern.length === 0) return listOf(findNothing);
  const scannerFor = (bytes: Uint8Array) =>
    chooseScanner(query.algorithm, bytes, kernels, () => byteFrequencies(mirror));
  const isAuto = query.algorithm === "auto";
  if (query.maxErrors === 0) {
    // A chosen algorithm is left to read the whole text, as the textbook has it.
    const sieve = isAuto ? new PatternSieve(mirror, pattern) : undefined;
    return listOf(new LiteralFinder(pattern, scannerFor(pattern), rules, units), sieve);
  }
  // Only the kernels scan samples quickly enough for it to be done in one step.
  const samples = kernels && isAuto ? textSamples(mirror) : [];
  return listOf(new TyposFinder(pattern, query.maxErrors, rules, units, { scannerFor, samples }));
}

const LEARNT_AT_ONCE = 4096;

/** The table asks Unicode about each new character, which for a long query could take seconds. */
function* learnCharacters(search: string, { foldTable }: Mirror): Steps {
  for (let end = LEARNT_AT_ONCE; end < search.length; end += LEARNT_AT_ONCE) {
    foldTable.foldString(search.slice(end - LEARNT_AT_ONCE, end));
    yield;
  }
}

/** Makes the list of a query's matches. The mirror's fold table must be the query's. */
export function* compile(query: Query, mirror: Mirror, kernels: Kernels | null): Steps<MatchList> {
  checkQuery(query);
  if (query.regexp) return regExpListOf(mirror, query, kernels);
  yield* mirror.refold();
  if (mirror.overflow) throw mirror.overflow;
  yield* learnCharacters(query.search, mirror);
  if (query.minFragment > 0) return new FragmentList(mirror, query);
  return blockListOf(query, mirror, kernels);
}
