import type { Mirror } from "../mirror/mirror.js";
import type { Query, Steps } from "../protocol/index.js";
import type { MatchList } from "../queries/lists/match-list.js";
import type { Subject } from "../statistics/subject.js";
import type { WordIndex } from "../words/word-index.js";

/** What a question is answered from. The list is complete. */
export interface Context extends Subject {
  readonly list: MatchList;
  /** How long the list took to catch up with the last change. */
  readonly searchMs: number;
  /** Made when it is first asked for. */
  readonly words: () => WordIndex;
  /** A new list, for the query with some changes. */
  readonly listFor: (changes: Partial<Query>, mirror: Mirror) => Steps<MatchList>;
}
