// The search engine with no editor and no DOM. Everything here is synchronous.
import { Kernels } from "./kernels/kernels.js";
import { matchers } from "./matchers/index.js";
import {
  checkLimit,
  checkQuery,
  defaultOptions,
  detailOf,
  limits,
  mergeOptions,
  runToEnd,
  type AlgorithmId,
  type Match,
  type Query,
  type SearchOptions,
  type WordCount,
} from "./protocol/index.js";
import { FragmentList, type Piece } from "./queries/fragments/list.js";
import { mirrorOf, searchText } from "./queries/one-off.js";
import { refusalOf } from "./queries/refusal.js";
import { WordIndex } from "./words/word-index.js";

export type { AlgorithmId, Match, SearchOptions, WordCount };
export { measure, type Measurement } from "./matchers/measure.js";

/** What `findAll` looks for. `search` has no backslash escapes. */
export interface EngineQuery extends Partial<Omit<SearchOptions, "syntax">> {
  search: string;
  caseSensitive?: boolean;
  wholeWord?: boolean;
  regexp?: boolean;
}

type FoldingOption =
  "caseSensitive" | "ignoreAccents" | "ignoreTypography" | "spacing" | "normalize";

/** The matchers that `algorithm` and `measure` can name. */
export const algorithms: readonly { id: AlgorithmId; name: string }[] = matchers.map(
  ({ id, name }) => ({ id, name }),
);

let kernels: Kernels | null | undefined;

/** Checks what a caller gave, and fills in the rest. */
function fullQuery(text: string, query: EngineQuery): Query {
  const { search, caseSensitive = false, wholeWord = false, regexp = false, ...options } = query;
  if (typeof text !== "string") throw new TypeError("The text must be a string.");
  if (typeof search !== "string") throw new TypeError('The query\'s "search" must be a string.');
  checkLimit("The text", text.length, limits.documentLength, "characters");
  const full = {
    ...mergeOptions(defaultOptions, options),
    search,
    caseSensitive,
    wholeWord,
    regexp,
    wordChars: "",
  };
  if (full.syntax !== "all")
    throw new RangeError('The search option "syntax" needs an editor, which knows the language.');
  checkQuery(full);
  return full;
}

/** Throws what the editor would show. */
function refusing<Result>(search: () => Result): Result {
  try {
    return search();
  } catch (error) {
    throw refusalOf(error) ?? error;
  }
}

/** Every match in `text`, by the same rules as in the editor. */
export function findAll(text: string, query: EngineQuery): Match[] {
  const full = fullQuery(text, query);
  if (full.search === "") return [];
  // An editor's text has no CRLF, but a caller's may, and must still be found.
  if (!text.includes("\r\n")) full.search = full.search.replaceAll("\r\n", "\n");
  if (kernels === undefined) kernels = Kernels.load();
  return refusing(() => searchText(text, full, kernels ?? null).matches(detailOf(full)));
}

export interface Coverage {
  /** How many of the pattern's UTF-16 code units are in a piece. */
  covered: number;
  /** In the pattern's order, each at its first occurrence in the text. */
  pieces: Piece[];
}

/**
 * How much of `pattern` occurs in `text` in pieces of at least `minLength` characters.
 * Unless `options` says otherwise, characters must be the very same.
 */
export function coverage(
  text: string,
  pattern: string,
  minLength: number,
  options: Pick<EngineQuery, FoldingOption | "within"> = {},
): Coverage {
  if (!Number.isInteger(minLength) || minLength < 1)
    throw new RangeError('"minLength" must be a whole number, 1 or more.');
  const { caseSensitive = true, normalize = false } = options;
  const query = fullQuery(text, {
    ...options,
    caseSensitive,
    normalize,
    search: pattern,
    minFragment: minLength,
  });
  if (pattern === "") return { covered: 0, pieces: [] };
  return refusing(() => {
    const mirror = mirrorOf(text, query);
    if (mirror.overflow) throw mirror.overflow;
    const list = new FragmentList(mirror, query);
    runToEnd(list.update());
    return { covered: list.covered, pieces: list.pieces };
  });
}

/** The words of a text, as `wordsOf` returns them. */
export interface Words {
  /** The most frequent words that go on from `prefix`. */
  complete(prefix: string, limit?: number): WordCount[];
  /** The other word with the fewest edits, and of those the most frequent; null if none is near. */
  nearest(word: string): WordCount | null;
}

/** Builds the tree of a text's words, from which the bar's suggestions come. */
export function wordsOf(text: string, options: Pick<EngineQuery, FoldingOption> = {}): Words {
  const mirror = mirrorOf(text, fullQuery(text, { ...options, search: "" }));
  const index = new WordIndex(mirror, mirror.foldTable);
  runToEnd(index.update());
  return {
    complete: (prefix, limit) => index.complete(prefix, limit),
    nearest: (word) => index.nearest(word),
  };
}
