import { chooseScanner } from "../kernels/choose.js";
import type { Kernels } from "../kernels/kernels.js";
import { scannedTextOf, textSamples } from "../mirror/frequencies.js";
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
import { BlockList, type Finder } from "./lists/block-list.js";
import type { MatchList } from "./lists/match-list.js";
import { Rules } from "./lists/picker.js";
import { PatternSieve } from "./literal/block-sieve.js";
import { LiteralFinder } from "./literal/finder.js";
import { chooseEngine, type RegExpEngine } from "./regexp/choose.js";
import { parseTerms, TermsFinder } from "./terms/finder.js";
import { TyposFinder } from "./typos/finder.js";

/** For a query that folds to nothing, as a lone accent does when accents are ignored. */
const findNothing: Finder = {
  path: { name: "None", runtime: "TypeScript", reasons: [["There is nothing to look for."]] },
  figures: () => [],
  lookahead: 0,
  find: () => ({ count: 0, exit: 0 }),
};

/** A finder, with the folded query if blocks that lack it may be passed over. */
interface FoldedQuery {
  finder: Finder;
  pattern?: Uint8Array;
}

/** The mirror's text is only sampled, to choose what is quickest. */
function foldedQueryOf(query: Query, mirror: Mirror, kernels: Kernels | null): FoldedQuery {
  const { foldTable, lowerCase } = mirror;
  const { units } = foldTable;
  const rules = new Rules(query);
  if (query.anyTerm) {
    const terms = parseTerms(query.search);
    checkLimit("The query", terms.length, limits.terms, "terms");
    return { finder: new TermsFinder(foldTable.foldStrings(terms), rules, kernels, lowerCase) };
  }
  const pattern = foldTable.foldString(query.search);
  if (pattern.length === 0) return { finder: findNothing };
  const scannerFor = (bytes: Uint8Array) =>
    chooseScanner(query.algorithm, bytes, kernels, scannedTextOf(mirror));
  const isAuto = query.algorithm === "auto";
  if (query.maxErrors === 0) {
    const finder = new LiteralFinder(pattern, scannerFor(pattern), rules, units);
    // A chosen algorithm is left to read the whole text, as the textbook has it.
    return isAuto ? { finder, pattern } : { finder };
  }
  // Only the kernels scan samples quickly enough for it to be done in one step.
  const samples = kernels && isAuto ? textSamples(mirror) : [];
  const source = { scannerFor, samples, ignoresCase: lowerCase !== null };
  return { finder: new TyposFinder(pattern, query.maxErrors, rules, units, source) };
}

const LEARNT_AT_ONCE = 4096;

/** The table asks Unicode about each new character, which for a long query could take seconds. */
function* learnCharacters(search: string, { foldTable }: Mirror): Steps {
  for (let end = LEARNT_AT_ONCE; end < search.length; end += LEARNT_AT_ONCE) {
    foldTable.foldString(search.slice(end - LEARNT_AT_ONCE, end));
    yield;
  }
}

/** A query that is compiled once, for as many texts as it is used on. */
export class CompiledQuery {
  private folded: FoldedQuery | undefined;
  private regExp: RegExpEngine | undefined;
  /** The lists that share `folded`. The last to be released frees its tables. */
  private lists = 0;

  constructor(
    private readonly query: Query,
    private readonly kernels: Kernels | null,
  ) {}

  /** Makes the list of its matches in a text. The mirror's fold table must be the query's. */
  *listIn(mirror: Mirror): Steps<MatchList> {
    const { query, kernels } = this;
    checkQuery(query);
    if (query.regexp) return (this.regExp ??= chooseEngine(query, kernels))(mirror);
    yield* mirror.refold();
    if (mirror.overflow) throw mirror.overflow;
    yield* learnCharacters(query.search, mirror);
    if (query.minFragment > 0) return new FragmentList(mirror, query);
    const { finder, pattern } = (this.folded ??= foldedQueryOf(query, mirror, kernels));
    const sieve = pattern && new PatternSieve(mirror, pattern);
    this.lists++;
    return new BlockList(mirror, finder, new Scope(query.within), sieve, this.releaseList);
  }

  private readonly releaseList = (): void => {
    if (--this.lists > 0) return;
    this.folded?.finder.release?.();
    this.folded = undefined;
  };
}
