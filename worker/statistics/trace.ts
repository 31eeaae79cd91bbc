import { Counters } from "../matchers/counters.js";
import { matcherById } from "../matchers/index.js";
import type { Probe } from "../matchers/matcher.js";
import { formatBits } from "../matchers/textbook/shift-and.js";
import {
  checkLimit,
  limits,
  type AlgorithmId,
  type Trace,
  type TraceStep,
} from "../protocol/index.js";
import { patternOf, type Subject } from "./subject.js";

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
export function trace(subject: Subject, args: { algorithm: AlgorithmId; from: number }): Trace {
  const { mirror } = subject;
  const pattern = patternOf(subject);
  checkLimit("The traced query", pattern.length, limits.tracedBytes, "bytes");
  const wanted = TRACED_BYTES + pattern.length + 1;
  const stretch =
    mirror.length > 0 ? mirror.lowerCaseStretch(mirror.blockAt(args.from), wanted) : null;
  const base = stretch?.offsetOf(args.from) ?? 0;
  const text = stretch?.bytes.slice(base, base + wanted) ?? new Uint8Array(0);
  const froms = Int32Array.from(text, (_, i) => stretch?.position(stretch.floor(base + i)) ?? 0);
  const tos = Int32Array.from(
    text,
    (_, i) => stretch?.endPosition(stretch.nextEdge(base + i)) ?? 0,
  );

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
