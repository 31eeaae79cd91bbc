import { MAX_WINDOWS, type Scanner } from "../../kernels/scanner.js";
import { prefixFunction } from "../../matchers/textbook/kmp.js";
import type { Figure, SearchPath, Spans } from "../../protocol/index.js";
import type { Stretch } from "../../text/stretch.js";
import type { UnitTable } from "../../text/units.js";
import { codePointAt, decode, leadOffset } from "../../text/wtf8.js";
import type { BlockCount, Finder } from "../lists/block-list.js";
import { Picker, type Rules } from "../lists/picker.js";

export function isBlank(pattern: Uint8Array): boolean {
  const startsVisible = pattern[0] > 0x20 && pattern[0] < 0x80;
  return !startsVisible && decode(pattern).trim() === "";
}

/** Finds one plain text. */
export class LiteralFinder implements Finder {
  readonly lookahead: number;
  private readonly blank: boolean;
  private readonly selfOverlapping: boolean;
  /** Code points. */
  private readonly first: number;
  private readonly last: number;

  constructor(
    private readonly pattern: Uint8Array,
    private readonly scanner: Scanner,
    private readonly rules: Rules,
    private readonly units: UnitTable,
  ) {
    this.lookahead = pattern.length;
    this.blank = isBlank(pattern);
    this.selfOverlapping = prefixFunction(pattern)[pattern.length - 1] > 0;
    this.first = codePointAt(pattern, 0);
    this.last = codePointAt(pattern, leadOffset(pattern, pattern.length - 1));
  }

  get path(): SearchPath {
    return this.scanner.path;
  }

  figures(): Figure[] {
    return [["Query bytes", this.pattern.length]];
  }

  find(stretch: Stretch, entry: number, into: Spans | null): BlockCount {
    const { scanner, rules, blank } = this;
    const { length } = this.pattern;
    const end = Math.min(stretch.ownBytes, stretch.bytes.length - length + 1);
    const allowsAll = !rules.words && !rules.scope && !(blank && stretch.hasIrregularUnits());
    // One ligature in a document must not slow down all its other blocks.
    const sharesUnits = this.sharesUnits() && stretch.hasIrregularUnits();
    const independent = !sharesUnits && (rules.overlap || !this.selfOverlapping);
    if (allowsAll && !into && independent) {
      let count = 0;
      for (let from = entry; from < end; from += MAX_WINDOWS) {
        count += scanner.scan(stretch.bytes, from, Math.min(end - from, MAX_WINDOWS), false);
      }
      return { count, exit: 0, hasNoOccurrence: count === 0 && entry === 0 };
    }
    const apart = allowsAll && !rules.overlap && !sharesUnits;
    const picker = new Picker(rules, stretch, entry, into);
    let hasNoOccurrence = entry === 0;
    for (let from = entry; from < end; from = Math.max(from + MAX_WINDOWS, picker.free)) {
      const windows = Math.min(end - from, MAX_WINDOWS);
      const count = scanner.scan(stretch.bytes, from, windows, true, apart);
      hasNoOccurrence &&= count === 0;
      if (count === 0) continue;
      if (allowsAll && !into)
        picker.countAll(scanner.hits(), count, from, length, from + windows, this.units.longest);
      else picker.offerAll(scanner.hits(), count, from, length, blank);
    }
    return { ...picker.counted(), hasNoOccurrence };
  }

  /** Whether an occurrence can start in a unit that the one before it has used up. */
  private sharesUnits(): boolean {
    const { startsInside, endsInside } = this.units;
    return (
      startsInside.has(this.first) && endsInside.has(this.rules.overlap ? this.first : this.last)
    );
  }
}
