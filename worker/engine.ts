// The search engine with no editor and no DOM. Everything here is synchronous.
import { Kernels } from "./kernels/kernels.js";
import { checkLimit, limits } from "./limits.js";
import { matchers, type AlgorithmId } from "./matchers/index.js";
import { defaultOptions, mergeOptions, type SearchOptions } from "./options.js";
import { detailOf, type Match } from "./queries/spans.js";
import { searchText } from "./queries/text.js";

export type { AlgorithmId, Match, SearchOptions };
export { measure, type Measurement } from "./matchers/measure.js";

/** What `findAll` looks for. `search` has no backslash escapes. */
export interface EngineQuery extends Partial<SearchOptions> {
  search: string;
  caseSensitive?: boolean;
  wholeWord?: boolean;
  regexp?: boolean;
}

/** The matchers that `algorithm` and `measure` can name. */
export const algorithms: readonly { id: AlgorithmId; name: string }[] = matchers.map(
  ({ id, name }) => ({ id, name }),
);

let kernels: Kernels | null | undefined;

/** Every match in `text`, by the same rules as in the editor. */
export function findAll(text: string, query: EngineQuery): Match[] {
  const { search, caseSensitive = false, wholeWord = false, regexp = false, ...options } = query;
  if (typeof text !== "string") throw new TypeError("The text must be a string.");
  if (typeof search !== "string") throw new TypeError('The query\'s "search" must be a string.');
  checkLimit("The text", text.length, limits.documentLength, "characters");
  // An editor's text has no CRLF, but a caller's may, and must still be found.
  const keepsCrlf = regexp || text.includes("\r\n");
  const full = {
    ...mergeOptions(defaultOptions, options),
    search: keepsCrlf ? search : search.replaceAll("\r\n", "\n"),
    caseSensitive,
    wholeWord,
    regexp,
    wordChars: "",
  };
  if (search === "") return [];
  if (kernels === undefined) kernels = Kernels.load();
  return searchText(text, full, kernels).matches(detailOf(full));
}
