import { MAX_WINDOWS, type Scanner, type SearchPath } from "../kernels/scanner.js";
import { prefixFunction } from "../matchers/kmp.js";
import { gramsOf } from "../mirror/signature.js";
import type { Stretch } from "../mirror/stretch.js";
import type { UnitTable } from "../mirror/units.js";
import { codePointAt, decode, leadOffset } from "../mirror/wtf8.js";
import type { Finder, Tally } from "./block-list.js";
import type { Figure } from "./match-list.js";
import { Picker, type Rules } from "./picker.js";
import type { Spans } from "./spans.js";

export function isBlank(pattern: Uint8Array): boolean {
  const startsVisible = pattern[0] > 0x20 && pattern[0] < 0x80;
  return !startsVisible && decode(pattern).trim() === "";
}

/** Finds one plain text. */
export class LiteralFinder implements Finder {
  readonly lookahead: number;
  readonly grams: Int32Array | undefined;
  private readonly blank: boolean;
  private readonly selfOverlapping: boolean;

  constructor(
    private readonly pattern: Uint8Array,
    private readonly scanner: Scanner,
    private readonly rules: Rules,
    private readonly units: UnitTable,
    /** A chosen algorithm is left to read the whole text, as the textbook has it. */
    skipsBlocks: boolean,
  ) {
    this.lookahead = pattern.length;
    this.grams = skipsBlocks ? gramsOf(pattern) : undefined;
    this.blank = isBlank(pattern);
    this.selfOverlapping = prefixFunction(pattern)[pattern.length - 1] > 0;
  }

  get path(): SearchPath {
    return this.scanner.path;
  }

  figures(): Figure[] {
    return [["Query bytes", this.pattern.length]];
  }

  /** Whether no occurrence can stand in the way of another. */
  get independent(): boolean {
    const { pattern, units } = this;
    const { overlap } = this.rules;
    const first = codePointAt(pattern, 0);
    const last = codePointAt(pattern, leadOffset(pattern, pattern.length - 1));
    const shareUnits =
      units.startsInside.has(first) && units.endsInside.has(overlap ? first : last);
    return !shareUnits && (overlap || !this.selfOverlapping);
  }

  find(stretch: Stretch, entry: number, into: Spans | null): Tally {
    const { scanner, rules, blank } = this;
    const { length } = this.pattern;
    const end = Math.min(stretch.ownBytes, stretch.bytes.length - length + 1);
    const eachCounts = !into && !rules.words && !rules.scope && this.independent;
    if (eachCounts && !(blank && stretch.hasIrregularUnits())) {
      let count = 0;
      for (let from = entry; from < end; from += MAX_WINDOWS) {
        count += scanner.scan(stretch.bytes, from, Math.min(end - from, MAX_WINDOWS), false);
      }
      return { count, exit: 0 };
    }
    const picker = new Picker(rules, stretch, entry, into);
    for (let from = entry; from < end; from += MAX_WINDOWS) {
      const count = scanner.scan(stretch.bytes, from, Math.min(end - from, MAX_WINDOWS), true);
      if (count === 0) continue;
      const hits = scanner.hits();
      for (let i = 0; i < count; i++) {
        const start = from + hits[i];
        if (start < picker.free || !rules.allow(stretch, start, start + length, blank)) continue;
        picker.take(start, start + length);
      }
    }
    return picker.tally();
  }
}
