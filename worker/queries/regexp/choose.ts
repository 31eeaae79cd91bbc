// Decides which engine runs a regular expression, and says why.
import type { Kernels } from "../../kernels/kernels.js";
import type { Mirror } from "../../mirror/mirror.js";
import type { Phrase, Query } from "../../protocol/index.js";
import { Automata } from "./automaton/automata.js";
import { TooLarge } from "./automaton/limits.js";
import { BrowserList } from "./browser/list.js";
import { AutomatonList } from "./search/list.js";
import { compileRegExp, spelledOut } from "./syntax/compile.js";
import { nodesOf } from "./syntax/shape.js";
import { treeOf } from "./syntax/tree.js";

/** Makes the list of one pattern's matches in a text. */
export type RegExpEngine = (mirror: Mirror) => AutomatonList | BrowserList;

/** Automata, which never backtrack, wherever they will do. Otherwise the browser's engine. */
export function chooseEngine(query: Query, kernels: Kernels | null): RegExpEngine {
  const regexp = compileRegExp(query);
  const pattern = treeOf(regexp, query.unicodeWords);
  const byBrowser = (...why: Phrase): RegExpEngine => {
    const choice = { regexp: spelledOut(regexp, query), pattern, why };
    return (mirror) => new BrowserList(mirror, choice, query, kernels);
  };
  if (!pattern) return byBrowser("The pattern could not be taken apart.");
  if (nodesOf(pattern.root).some(({ type }) => type === "backreference"))
    return byBrowser("The pattern has a backreference.");
  try {
    const automata = new Automata(pattern);
    return (mirror) => new AutomatonList(mirror, automata, query, kernels);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return byBrowser("The pattern's automaton would be too large: $.", [error.message]);
  }
}
