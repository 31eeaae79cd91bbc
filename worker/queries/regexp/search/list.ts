import type { Kernels } from "../../../kernels/kernels.js";
import type { Block } from "../../../mirror/block.js";
import type { Mirror } from "../../../mirror/mirror.js";
import {
  firstIndex,
  runToEnd,
  Spans,
  type Figure,
  type Phrase,
  type Query,
  type SearchPath,
  type Steps,
} from "../../../protocol/index.js";
import type { Groups, MatchList } from "../../lists/match-list.js";
import type { Automata } from "../automaton/automata.js";
import { GroupFinder, UNSET, type Excerpt } from "../automaton/groups.js";
import {
  blocksLacking,
  FILTERED_BLOCKS,
  isWorthFiltering,
  LiteralFilter,
  skippableBlocks,
} from "../prefilter/literals.js";
import { staysInLine } from "../syntax/shape.js";
import { Edges } from "./edges.js";
import { KernelLoops } from "./kernel-loops.js";
import { KernelOverflow } from "./kernel-table.js";
import { isExact, type Loops } from "./loops.js";
import { Pieces, type Piece } from "./pieces.js";
import { PlainLoops } from "./plain-loops.js";
import { FIRST_ENTRY, Scanner, type Entry, type Scan } from "./scan.js";
import { StartFinder } from "./starts.js";

/** Filling the kernels' table takes about as long as the TypeScript loops do for this many pieces. */
const SCANS_PER_TABLE = 16;
/** This many new blocks are quicker searched than all are filtered again. */
const UNFILTERED_BLOCKS = 16;

/** The matches of a regular expression, found by its automata. It keeps a count for each piece. */
export class AutomatonList implements MatchList {
  count = 0;
  progress = 0;
  private loops: Loops;
  /** Why the loops are not the kernels'. */
  private whyPlain: Phrase = ["There is no WebAssembly here."];
  private readonly pieces: Pieces;
  private readonly edges: Edges;
  private readonly startFinder: StartFinder;
  private readonly scanner: Scanner;
  private readonly groupFinder: GroupFinder;
  private lacking = new WeakSet<Block>();
  /** How many blocks there were when those were found. */
  private filteredBlocks = -Infinity;
  private skipped = 0;
  private scansSinceOverflow = 0;
  /** The latest of each piece. One that a match from before covers keeps its old scan, in case that match goes. */
  private readonly scans = new WeakMap<Piece, Scan>();
  /** By piece: its scan, and how many matches lie before it. */
  private rows: { scan: Scan | null; before: number }[] = [];
  private unpacked: { scan: Scan; spans: Spans } | null = null;
  /** By the last `update`. */
  private shareRead = 0;

  constructor(
    private readonly mirror: Mirror,
    private readonly automata: Automata,
    private readonly query: Query,
    private readonly kernels: Kernels | null,
  ) {
    const loops = () => this.loops;
    this.loops = kernels ? new KernelLoops(automata, kernels.regExp) : new PlainLoops(automata);
    this.pieces = new Pieces(automata.alphabet);
    this.edges = new Edges(automata, this.pieces, loops);
    this.startFinder = new StartFinder(automata, loops);
    this.scanner = new Scanner(mirror, automata, this.pieces, this.edges, loops, query);
    this.groupFinder = new GroupFinder(automata, (position) => this.excerptAt(position));
  }

  get path(): SearchPath {
    const { runtime } = this.loops;
    const reasons: Phrase[] = [["The pattern has no backreference, so nothing backtracks."]];
    if (runtime === "TypeScript") reasons.push(this.whyPlain);
    reasons.push(this.startFinder.reason);
    if (this.automata.main.inner.length > 0)
      reasons.push(["Lookaround has automata of its own, which run where a match may need them."]);
    return { name: "Finite automaton", runtime, reasons };
  }

  figures(): Figure[] {
    const skipped: Figure[] = this.skipped > 0 ? [["Blocks skipped", this.skipped]] : [];
    return [
      ["Characters", this.mirror.length],
      ...skipped,
      ["States", this.automata.cache.size],
      ["Read by the automaton, %", Number((100 * this.shareRead).toPrecision(2))],
    ];
  }

  /** What a piece remembers goes with its block. */
  spliced(): void {}

  update(): Steps {
    return this.withFallback(() => this.countAll());
  }

  countBefore(position: number): number {
    const index = this.pieces.indexAt(position);
    return (
      this.rows[index].before +
      this.spansOf(index).countBefore(position - this.pieces.starts[index])
    );
  }

  slice(start: number, end: number): Spans {
    const { rows } = this;
    const slice = new Spans();
    const first = Math.max(firstIndex(rows.length, (index) => rows[index].before > start) - 1, 0);
    for (let index = first; index < rows.length && rows[index].before < end; index++) {
      const { before } = rows[index];
      slice.append(this.spansOf(index), start - before, end - before, this.pieces.starts[index]);
    }
    return slice;
  }

  *groupsOf(from: number, to: number): Steps<Groups> {
    const { names } = this.automata.pattern;
    const slots =
      names.length > 1
        ? yield* this.withFallback(() => this.groupFinder.find(from, to))
        : [from, to];
    const texts = names.map((_, group) =>
      slots[2 * group] === UNSET
        ? undefined
        : this.mirror.slice(slots[2 * group], slots[2 * group + 1]),
    );
    return {
      count: names.length,
      textOf: (group) => texts[group],
      startOf: (group) => slots[2 * group],
    };
  }

  release(): void {
    this.loops.release?.();
  }

  private *countAll(): Steps {
    const { pieces, scanner } = this;
    if (this.mirror.blocks.length > this.filteredBlocks + UNFILTERED_BLOCKS) {
      this.lacking = yield* this.filter();
      this.filteredBlocks = this.mirror.blocks.length;
    }
    const skippable: Set<Piece> = skippableBlocks(this.mirror.blocks, this.lacking);
    this.skipped = skippable.size;
    pieces.follow(this.mirror);
    this.rows = [];
    const readBefore = this.loops.read;
    let [before, entry] = [0, FIRST_ENTRY];
    for (const [index, piece] of pieces.all.entries()) {
      const [from, to] = [pieces.starts[index], pieces.starts[index + 1]];
      const isSkipped = skippable.has(piece);
      if (isSkipped || entry.position >= piece.length || !scanner.scope.touches(from, to)) {
        this.rows.push({ scan: null, before });
        entry =
          entry.position >= piece.length
            ? { ...entry, position: entry.position - piece.length }
            : FIRST_ENTRY;
        continue;
      }
      let scan = this.scans.get(piece);
      if (!scan || !(yield* scanner.holds(scan, index, entry))) {
        this.scans.set(piece, (scan = yield* this.scan(index, entry)));
        this.scansSinceOverflow++;
        this.progress = to / (this.mirror.length + 1);
        yield;
      }
      this.rows.push({ scan, before });
      before += scan.count;
      entry = scan.exit;
    }
    this.count = before;
    this.shareRead = (this.loops.read - readBefore) / (this.mirror.length + 1);
  }

  private *filter(): Steps<WeakSet<Block>> {
    const { mirror, query, kernels } = this;
    const { pattern } = this.automata;
    const { length } = mirror.blocks.filter(isWorthFiltering);
    const fits = length >= FILTERED_BLOCKS && !query.within && staysInLine(pattern);
    const filter = kernels && fits && (yield* LiteralFilter.for(pattern, mirror, kernels));
    return filter ? yield* blocksLacking(mirror.blocks, filter) : new WeakSet();
  }

  /** When the kernels' table overflows, it is emptied or the TypeScript loops take over. What has been found stays. */
  private *withFallback<Result>(work: () => Steps<Result>): Steps<Result> {
    for (;;) {
      try {
        return yield* work();
      } catch (error) {
        if (!(error instanceof KernelOverflow)) throw error;
        this.release();
        if (this.scansSinceOverflow < SCANS_PER_TABLE) {
          this.loops = new PlainLoops(this.automata, this.loops.read);
          this.whyPlain = ["It has too many $ for the WebAssembly table.", [error.message]];
        }
        this.scansSinceOverflow = 0;
      }
    }
  }

  private *scan(index: number, entry: Entry): Steps<Scan> {
    const { pieces, edges, startFinder, scanner } = this;
    const { main } = this.automata;
    for (;;) {
      const { usesSieve } = startFinder;
      if (usesSieve) yield* this.loops.load(yield* edges.textFor(main, index));
      const starts = usesSieve
        ? startFinder.sieveFor(pieces.all[index], pieces.all)
        : yield* edges.passEntry(main, index);
      const scan = yield* scanner.scan(
        index,
        entry,
        starts,
        false,
        () => startFinder.usesSieve === usesSieve,
      );
      if (scan) return scan;
    }
  }

  private spansOf(index: number): Spans {
    const { scan } = this.rows[index];
    if (!scan || scan.spans) return scan?.spans ?? new Spans();
    if (this.unpacked?.scan !== scan) {
      const { spans } = runToEnd(this.withFallback(() => this.scanAgain(index, scan)));
      this.unpacked = { scan, spans: spans ?? new Spans() };
    }
    return this.unpacked.spans;
  }

  /** It takes the very steps that the count took, unless those need the kernels and they are gone. */
  private *scanAgain(index: number, { entry, starts }: Scan): Steps<Scan> {
    if (!isExact(starts) && this.loops.runtime === "TypeScript")
      starts = yield* this.edges.passEntry(this.automata.main, index);
    return (yield* this.scanner.scan(index, entry, starts, true)) as Scan;
  }

  private *excerptAt(position: number): Steps<Excerpt> {
    const { pieces } = this;
    const index = pieces.indexAt(position);
    const [from, to] = [pieces.starts[index], pieces.starts[index + 1]];
    const text = yield* this.edges.textFor(this.automata.main, index);
    const { loops } = this;
    yield* loops.load(text);
    return {
      from,
      to,
      codeAt: (at) => loops.codeAt(at - from),
      bodyMatches: (body, at) => loops.bodyMatches(body, at - from),
    };
  }
}
