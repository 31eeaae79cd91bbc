import type { Range, SearchOptions } from "./options.js";
import { firstIndex } from "./scope.js";

/** One match. Positions are UTF-16 code units. */
export interface Match {
  from: number;
  to: number;
  /** False if it starts or ends inside a character. Such a match is never replaced. */
  precise: boolean;
  /** With `anyTerm`: the index of the term. */
  term?: number;
  /** With `maxErrors`: the distance from the query. */
  errors?: number;
}

/** What the extra number of a span means. */
export type Detail = "term" | "errors" | null;

export function detailOf({ anyTerm, maxErrors }: SearchOptions): Detail {
  return anyTerm ? "term" : maxErrors > 0 ? "errors" : null;
}

/** Matches in order of their start, however they are kept. */
export interface OrderedSpans {
  /** How many start before this position. */
  countBefore(position: number): number;
  /** Those from index `start` up to `end`. */
  slice(start: number, end: number): Spans;
}

const NO_NUMBERS = new Int32Array(0);

/** Matches packed three numbers each, so that millions stay cheap. */
export class Spans implements OrderedSpans {
  length: number;

  constructor(private data: Int32Array = NO_NUMBERS) {
    this.length = data.length / 3;
  }

  from(index: number): number {
    return this.data[3 * index];
  }
  to(index: number): number {
    return this.data[3 * index + 1];
  }
  precise(index: number): boolean {
    return (this.data[3 * index + 2] & 1) === 1;
  }
  detail(index: number): number {
    return this.data[3 * index + 2] >> 1;
  }

  push(from: number, to: number, precise = true, detail = 0): void {
    if (3 * this.length === this.data.length) this.reserve(64);
    const at = 3 * this.length++;
    this.data[at] = from;
    this.data[at + 1] = to;
    this.data[at + 2] = (detail << 1) | Number(precise);
  }

  /** Appends `other`'s spans from `start` up to `end`, moved by `shift`. */
  append(other: Spans, start: number, end: number, shift = 0): void {
    const [first, last] = [Math.max(start, 0), Math.min(end, other.length)];
    if (first >= last) return;
    this.reserve(last - first);
    const { data } = this;
    const at = 3 * this.length;
    data.set(other.data.subarray(3 * first, 3 * last), at);
    this.length += last - first;
    for (let index = at; shift !== 0 && index < 3 * this.length; index += 3) {
      data[index] += shift;
      data[index + 1] += shift;
    }
  }

  /** Makes room for this many more. */
  reserve(more: number): void {
    const needed = 3 * (this.length + more);
    if (needed <= this.data.length) return;
    const grown = new Int32Array(Math.max(needed, 2 * this.data.length));
    grown.set(this.data);
    this.data = grown;
  }

  countBefore(position: number): number {
    return firstIndex(this.length, (index) => this.from(index) >= position);
  }

  slice(start: number, end: number): Spans {
    const slice = new Spans();
    slice.append(this, start, end);
    return slice;
  }

  /** The numbers alone, from which the constructor makes the spans again. */
  packed(): Int32Array {
    return this.data.slice(0, 3 * this.length);
  }

  matches(detail: Detail): Match[] {
    return Array.from({ length: this.length }, (_, index) => {
      const match: Match = {
        from: this.from(index),
        to: this.to(index),
        precise: this.precise(index),
      };
      if (detail) match[detail] = this.detail(index);
      return match;
    });
  }
}

/** More than a viewport of long lines has characters. */
const MAX_IN_RANGES = 500_000;

/** The matches that start in these ordered ranges, or reach into one. */
export function spansIn(all: OrderedSpans, ranges: readonly Range[]): Spans {
  const spans = new Spans();
  let next = 0;
  for (const { from, to } of ranges) {
    let start = all.countBefore(from);
    if (start > next && all.slice(start - 1, start).to(0) > from) start--;
    start = Math.max(start, next);
    next = Math.min(all.countBefore(to + 1), start + MAX_IN_RANGES - spans.length);
    spans.append(all.slice(start, next), 0, Infinity);
  }
  return spans;
}
