import { checkLimit, limits } from "../limits.js";
import { Counters } from "../matchers/counters.js";
import type { AlgorithmId } from "../matchers/index.js";
import type { Probe, Table } from "../matchers/matcher.js";
import { matcherById } from "../matchers/measure.js";
import { formatBits } from "../matchers/shift-and.js";
import type { Context } from "../service/context.js";
import { patternOf } from "./compare.js";

/** One comparison or one lookup. Offsets are into the trace's `text`. */
export interface TraceStep {
  offset: number;
  /** For a comparison: whether the bytes were equal. Null for a lookup. */
  equal: boolean | null;
  /** Where the pattern stands. With no window, where the longest prefix read so far starts. */
  start: number;
  /** The entries of the matcher's tables that were used. */
  uses: { table: number; key: number; row?: number }[];
  /** For a matcher with no window: its state after the step, as a prefix length or as bits. */
  state: string | null;
  /** Whether this step completed a match. */
  found: boolean;
  comparisons: number;
  lookups: number;
  alignments: number;
  matches: number;
}

export interface Trace {
  text: Uint8Array;
  pattern: Uint8Array;
  /** For each byte of the text, the document range of the character that it is part of. */
  froms: Int32Array;
  tos: Int32Array;
  steps: TraceStep[];
  tables: Table[];
  /** The run reached the end of the document. */
  complete: boolean;
}

const TRACED_BYTES = 4096;
const MAX_STEPS = 3000;

/** The probe that keeps every step. */
class Recorder implements Probe {
  private readonly counters = new Counters();
  readonly steps: TraceStep[] = [];
  private start: number | null = null;
  private matches = 0;

  constructor(
    private readonly text: Uint8Array,
    private readonly pattern: Uint8Array,
  ) {}

  private get last(): TraceStep {
    return this.steps[this.steps.length - 1];
  }

  align(start: number): void {
    this.counters.align();
    this.start = start;
  }

  compare(offset: number, patternOffset: number): void {
    this.counters.compare();
    this.add(offset, this.text[offset] === this.pattern[patternOffset], offset - patternOffset);
  }

  lookup(offset: number): void {
    this.counters.lookup();
    this.add(offset, null, this.start ?? offset);
  }

  use(table: number, key: number, row?: number): void {
    this.last.uses.push({ table, key, row });
  }

  hold(state: number | Int32Array): void {
    const bits = typeof state === "number" ? null : formatBits(state, this.pattern.length);
    const matched = bits === null ? Number(state) : bits.lastIndexOf("1") + 1;
    this.last.state = bits ?? String(state);
    this.last.start = this.last.offset + 1 - Math.max(matched, 1);
  }

  readonly report = (): boolean => {
    this.last.found = true;
    this.last.matches = ++this.matches;
    return false;
  };

  private add(offset: number, equal: boolean | null, start: number): void {
    const counts = { ...this.counters, matches: this.matches };
    this.steps.push({ offset, equal, start, uses: [], state: null, found: false, ...counts });
  }
}

/** Records a matcher's first few thousand steps from a position. */
export function trace(context: Context, args: { algorithm: AlgorithmId; from: number }): Trace {
  const { mirror } = context;
  const pattern = patternOf(context);
  checkLimit("The traced query", pattern.length, limits.tracedBytes, "bytes");
  const wanted = TRACED_BYTES + pattern.length + 1;
  const stretch = mirror.length > 0 ? mirror.stretch(mirror.blockAt(args.from), wanted) : null;
  const base = stretch?.offsetOf(args.from) ?? 0;
  const text = stretch?.bytes.slice(base, base + wanted) ?? new Uint8Array(0);
  const froms = Int32Array.from(text, (_, i) => stretch?.position(stretch.floor(base + i)) ?? 0);
  const tos = Int32Array.from(text, (_, i) => stretch?.position(stretch.nextEdge(base + i)) ?? 0);

  const searcher = matcherById(args.algorithm).compile(pattern);
  const recorder = new Recorder(text, pattern);
  const end = text.length < wanted ? text.length : TRACED_BYTES;
  let limit = 0;
  for (let offset = 0; limit < end && recorder.steps.length < MAX_STEPS;) {
    if (offset < ++limit) offset = searcher.scan(text, offset, limit, recorder.report, recorder);
  }
  const { steps } = recorder;
  return {
    text,
    pattern,
    froms,
    tos,
    steps,
    tables: searcher.tables(),
    complete: limit === text.length,
  };
}
