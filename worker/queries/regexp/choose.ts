// Decides which engine runs a regular expression, and says why.
import type { Kernels } from "../../kernels/kernels.js";
import type { Mirror } from "../../mirror/mirror.js";
import type { Query } from "../../protocol/index.js";
import { Automata } from "./automaton/automata.js";
import { TooLarge } from "./automaton/limits.js";
import { BrowserList } from "./browser/list.js";
import { AutomatonList } from "./search/list.js";
import { compileRegExp, spelledOut } from "./syntax/compile.js";
import { nodesOf } from "./syntax/shape.js";
import { treeOf, type Pattern } from "./syntax/tree.js";

/** Building automata takes longer than searching a short text, and a group's editors all want the same. */
let shared: { key: string; automata: WeakRef<Automata> } | undefined;

function automataFor(pattern: Pattern, key: string, { blocks }: Mirror): Automata {
  if (blocks.length > 1) return new Automata(pattern);
  const automata = (shared?.key === key && shared.automata.deref()) || new Automata(pattern);
  shared = { key, automata: new WeakRef(automata) };
  return automata;
}

/** Automata, which never backtrack, wherever they will do. Otherwise the browser's engine. */
export function regExpListOf(
  mirror: Mirror,
  query: Query,
  kernels: Kernels | null,
): AutomatonList | BrowserList {
  const regexp = compileRegExp(query);
  const pattern = treeOf(regexp, query.unicodeWords);
  const byBrowser = (why: string) =>
    new BrowserList(mirror, { regexp: spelledOut(regexp, query), pattern, why }, query, kernels);
  if (!pattern) return byBrowser("The pattern could not be taken apart.");
  if (nodesOf(pattern.root).some(({ type }) => type === "backreference"))
    return byBrowser("The pattern has a backreference.");
  try {
    return new AutomatonList(
      mirror,
      automataFor(pattern, `${regexp} ${query.unicodeWords}`, mirror),
      query,
      kernels,
    );
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return byBrowser(`The pattern's automaton would be too large: ${error.message}.`);
  }
}
