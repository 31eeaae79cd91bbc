import type { Kernels } from "../kernels/kernels.js";
import type { Mirror } from "../mirror/mirror.js";
import type { Query } from "../options.js";
import type { MatchList } from "../queries/match-list.js";
import type { WordIndex } from "../words/word-index.js";

/** What a question is answered from. The list is complete, and the mirror will not change. */
export interface Context {
  readonly mirror: Mirror;
  readonly kernels: Kernels | null;
  readonly query: Query;
  readonly list: MatchList;
  /** How long the list took to catch up with the last change. */
  readonly searchMs: number;
  /** Made when it is first asked for. */
  readonly words: () => WordIndex;
  /** For a long question to set, from 0 to 1. */
  progress: number;
}
