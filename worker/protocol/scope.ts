// Ranges and lists that are in order, and searching them.
import type { Range } from "./options.js";

/** The first index below `length` that passes `test`, which must fail and then only pass. */
export function firstIndex(length: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function overlaps(a: Range, b: Range): boolean {
  return a.from < b.to && b.from < a.to;
}

/** Ranges, such as those of `within`, which may overlap and come in any order. */
export class Scope {
  /** Sorted by start and by end: a range inside another adds nothing, and is left out. */
  readonly ranges: Range[] = [];

  constructor(within: readonly Range[] | null) {
    const given = within ?? [{ from: 0, to: Infinity }];
    for (const range of [...given].sort((a, b) => a.from - b.from || b.to - a.to)) {
      if (range.to > (this.ranges.at(-1)?.to ?? -1)) this.ranges.push(range);
    }
  }

  /** The first range that ends at this position or after it. */
  firstReaching(position: number): Range | undefined {
    const { ranges } = this;
    return ranges[firstIndex(ranges.length, (index) => ranges[index].to >= position)];
  }

  /** Where the first range starts that starts after this position. */
  nextStart(position: number): number {
    const { ranges } = this;
    return (
      ranges[firstIndex(ranges.length, (index) => ranges[index].from > position)]?.from ?? Infinity
    );
  }

  contains(from: number, to: number): boolean {
    return (this.firstReaching(to)?.from ?? Infinity) <= from;
  }

  /** A range that ends with a line break does not hold the start of the next line. */
  holdsMatch(from: number, to: number, text: { slice(from: number, to: number): string }): boolean {
    if (!this.contains(from, to)) return false;
    if (from < to || this.contains(to, to + 1) || this.nextStart(to - 1) === to) return true;
    return text.slice(to - 1, to) !== "\n";
  }

  containsAll(ranges: readonly Range[]): boolean {
    return ranges.every(({ from, to }) => this.contains(from, to));
  }

  touches(from: number, to: number): boolean {
    return (this.firstReaching(from)?.from ?? Infinity) <= to;
  }
}
