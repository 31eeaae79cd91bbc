import type { Kernels } from "../../../kernels/kernels.js";
import type { Block } from "../../../mirror/block.js";
import type { Mirror } from "../../../mirror/mirror.js";
import {
  firstIndex,
  runToEnd,
  Spans,
  type Figure,
  type Query,
  type SearchPath,
  type Steps,
} from "../../../protocol/index.js";
import type { Groups, MatchList } from "../../lists/match-list.js";
import type { Automaton } from "../automaton/dfa.js";
import { GroupFinder, UNSET } from "../automaton/groups.js";
import { barrenBlocks, blocksLacking, isWorthFiltering } from "../prefilter/barren.js";
import { FILTERED_BLOCKS, LiteralFilter } from "../prefilter/literals.js";
import { groupNamed, lengthsOf, staysInLine } from "../syntax/shape.js";
import { KernelLoops } from "./kernel-loops.js";
import type { Loops } from "./loops.js";
import { Pieces, SHORT_MATCH, type Piece } from "./pieces.js";
import { PlainLoops } from "./plain-loops.js";
import { FIRST_ENTRY, Scanner, type Entry, type Scan } from "./scan.js";
import { StartFinder } from "./starts.js";

/** The matches of a regular expression, found by its automata. It keeps a count for each piece. */
export class AutomatonList implements MatchList {
  count = 0;
  progress = 0;
  private readonly loops: Loops;
  private readonly pieces: Pieces;
  private readonly startFinder: StartFinder;
  private readonly scanner: Scanner;
  private readonly groupFinder: GroupFinder;
  /** Found only once: the few blocks of an edit are quicker searched than filtered. */
  private lacking: WeakSet<Block> | undefined;
  private skipped = 0;
  /** The latest of each piece. One that a match from before covers keeps its old scan, for when it is bare again. */
  private readonly scans = new WeakMap<Piece, Scan>();
  /** By piece: its scan, and how many matches lie before it. */
  private rows: { scan: Scan | null; before: number }[] = [];
  private unpacked: { scan: Scan; spans: Spans } | null = null;
  /** By the last `update`. */
  private shareRead = 0;

  constructor(
    private readonly mirror: Mirror,
    private readonly automaton: Automaton,
    private readonly query: Query,
    private readonly kernels: Kernels | null,
  ) {
    const { pattern } = automaton;
    const isShort = lengthsOf(pattern.root)[1] <= SHORT_MATCH;
    this.loops = kernels
      ? new KernelLoops(automaton, kernels.regExp, isShort)
      : new PlainLoops(automaton);
    this.pieces = new Pieces(automaton, this.loops, isShort);
    this.startFinder = new StartFinder(automaton, this.loops);
    this.scanner = new Scanner(mirror, this.pieces, this.loops, query);
    this.groupFinder = new GroupFinder(automaton, pattern.names.length);
  }

  get path(): SearchPath {
    const reason = `The pattern has no lookaround or backreference, so nothing backtracks. ${this.startFinder.reason}`;
    return { name: "Finite automaton", runtime: this.loops.runtime, reason };
  }

  figures(): Figure[] {
    const skipped: Figure[] = this.skipped > 0 ? [["Blocks skipped", this.skipped]] : [];
    return [
      ["Characters", this.mirror.length],
      ...skipped,
      ["States", this.automaton.states.length],
      ["Read by the automaton, %", Number((100 * this.shareRead).toPrecision(2))],
    ];
  }

  /** What a piece remembers goes with its block. */
  spliced(): void {}

  *update(): Steps {
    const { pieces, scanner, loops } = this;
    this.lacking ??= yield* this.filter();
    const barren = barrenBlocks(this.mirror.blocks, this.lacking);
    this.skipped = barren.size;
    pieces.follow(this.mirror);
    this.rows = [];
    const readBefore = loops.read;
    let [before, entry] = [0, FIRST_ENTRY];
    for (const [index, piece] of pieces.all.entries()) {
      const [from, to] = [pieces.starts[index], pieces.starts[index + 1]];
      const isBarren = piece.block && barren.has(piece.block);
      if (isBarren || entry.position >= piece.length || !scanner.scope.touches(from, to)) {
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
        this.progress = to / (this.mirror.length + 1);
        yield;
      }
      this.rows.push({ scan, before });
      before += scan.count;
      entry = scan.exit;
    }
    this.count = before;
    this.shareRead = (loops.read - readBefore) / (this.mirror.length + 1);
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
    const { names } = this.automaton.pattern;
    const base = Math.max(from - 2, 0);
    const text = this.mirror.slice(base, to + 2);
    const slots =
      names.length > 1
        ? yield* this.groupFinder.find(text, from - base, to - base)
        : [from - base, to - base];
    const texts = names.map((_, group) =>
      slots[2 * group] === UNSET ? undefined : text.slice(slots[2 * group], slots[2 * group + 1]),
    );
    return {
      count: names.length,
      numberOf: (name) => groupNamed(name, names, texts),
      textOf: (group) => texts[group],
      startOf: (group) => base + slots[2 * group],
    };
  }

  release(): void {
    this.loops.release?.();
  }

  private *filter(): Steps<WeakSet<Block>> {
    const { mirror, query, kernels } = this;
    const { pattern } = this.automaton;
    const { length } = mirror.blocks.filter(isWorthFiltering);
    const fits = length >= FILTERED_BLOCKS && !query.within && staysInLine(pattern);
    const filter =
      kernels && fits && (yield* LiteralFilter.for(pattern, !query.caseSensitive, mirror, kernels));
    return filter ? yield* blocksLacking(mirror.blocks, filter) : new WeakSet();
  }

  private *scan(index: number, entry: Entry): Steps<Scan> {
    const { pieces, startFinder, scanner } = this;
    for (;;) {
      const { usesSieve } = startFinder;
      if (usesSieve) this.loops.load(pieces.all[index], pieces.codeBefore(index));
      const starts = usesSieve
        ? startFinder.sieveFor(pieces.all[index], pieces.all)
        : yield* pieces.backStateAfter(index);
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

  /** It takes the very steps that the count took, and so needs no new states. */
  private spansOf(index: number): Spans {
    const { scan } = this.rows[index];
    if (!scan || scan.spans) return scan?.spans ?? new Spans();
    if (this.unpacked?.scan !== scan) {
      const again = runToEnd(this.scanner.scan(index, scan.entry, scan.starts, true));
      this.unpacked = { scan, spans: again?.spans ?? new Spans() };
    }
    return this.unpacked.spans;
  }
}
