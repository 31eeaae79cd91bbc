import type { SearchOptions } from "../options.js";
import { firstIndex } from "../sorted.js";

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

/** Matches in order of their start, packed three numbers each, so that millions stay cheap. */
export class Spans {
  length: number;

  constructor(private data: Int32Array = new Int32Array(0)) {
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
    const at = 3 * this.length++;
    if (at === this.data.length) {
      const grown = new Int32Array(2 * at + 15);
      grown.set(this.data);
      this.data = grown;
    }
    this.data[at] = from;
    this.data[at + 1] = to;
    this.data[at + 2] = (detail << 1) | Number(precise);
  }

  /** Appends `other`'s spans from `start` up to `end`, moved by `shift`. */
  append(other: Spans, start: number, end: number, shift = 0): void {
    for (let i = Math.max(start, 0); i < Math.min(end, other.length); i++) {
      this.push(other.from(i) + shift, other.to(i) + shift, other.precise(i), other.detail(i));
    }
  }

  countBefore(position: number): number {
    return firstIndex(this.length, (index) => this.from(index) >= position);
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
