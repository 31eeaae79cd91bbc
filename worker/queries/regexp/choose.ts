// Decides which engine runs a regular expression, and says why.
import type { Kernels } from "../../kernels/kernels.js";
import type { Mirror, Splice } from "../../mirror/mirror.js";
import type { Figure, Query, SearchPath, Spans, Steps } from "../../protocol/index.js";
import type { Groups, MatchList } from "../lists/match-list.js";
import { Automaton } from "./automaton/dfa.js";
import { TooLarge } from "./automaton/limits.js";
import { BrowserList } from "./browser/list.js";
import { AutomatonList } from "./search/list.js";
import { compileRegExp } from "./syntax/compile.js";
import { nodesOf } from "./syntax/shape.js";
import { treeOf, type Pattern } from "./syntax/tree.js";

/** Why no automaton can run the pattern, if that is so. */
function obstacle({ root }: Pattern, { unicode }: RegExp): string | null {
  const types = new Set(nodesOf(root).map(({ type }) => type));
  if (types.has("backreference")) return "The pattern has a backreference.";
  if (types.has("lookaround")) return "The pattern has lookaround.";
  return unicode ? null : "The pattern is only valid without the u flag.";
}

/** Building an automaton takes longer than searching a short text, and a group's editors all want the same. */
let shared: { source: string; automaton: WeakRef<Automaton> } | undefined;

function automatonFor(pattern: Pattern, source: string, { blocks }: Mirror): Automaton {
  if (blocks.length > 1) return new Automaton(pattern);
  const automaton =
    (shared?.source === source && shared.automaton.deref()) || new Automaton(pattern);
  shared = { source, automaton: new WeakRef(automaton) };
  return automaton;
}

/** An automaton, which never backtracks, wherever one will do. Otherwise the browser's engine. */
export class RegExpList implements MatchList {
  private engine: AutomatonList | BrowserList;
  private readonly byBrowser: (why: string) => BrowserList;

  constructor(mirror: Mirror, query: Query, kernels: Kernels | null) {
    const regexp = compileRegExp(query.search, query.caseSensitive);
    const pattern = treeOf(regexp);
    this.byBrowser = (why) => new BrowserList(mirror, { regexp, pattern, why }, query, kernels);
    const why = pattern && obstacle(pattern, regexp);
    try {
      this.engine =
        pattern && !why
          ? new AutomatonList(mirror, automatonFor(pattern, String(regexp), mirror), query, kernels)
          : this.byBrowser(why ?? "The pattern could not be taken apart.");
    } catch (error) {
      this.engine = this.after(error);
    }
  }

  get path(): SearchPath {
    return this.engine.path;
  }

  get progress(): number {
    return this.engine.progress;
  }

  get count(): number {
    return this.engine.count;
  }

  figures(): Figure[] {
    return this.engine.figures();
  }

  spliced(splice: Splice): void {
    this.engine.spliced(splice);
  }

  *update(): Steps {
    try {
      yield* this.engine.update();
    } catch (error) {
      const fallback = this.after(error);
      this.engine.release();
      yield* (this.engine = fallback).update();
    }
  }

  countBefore(position: number): number {
    return this.engine.countBefore(position);
  }

  slice(start: number, end: number): Spans {
    return this.engine.slice(start, end);
  }

  groupsOf(from: number, to: number): Steps<Groups> {
    return this.engine.groupsOf(from, to);
  }

  release(): void {
    this.engine.release();
  }

  private after(error: unknown): BrowserList {
    if (!(error instanceof TooLarge)) throw error;
    // It may be full, and another text may need only a few states.
    shared = undefined;
    return this.byBrowser(`The pattern's automaton would be too large: ${error.message}.`);
  }
}
