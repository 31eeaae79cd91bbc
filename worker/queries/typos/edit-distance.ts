// G. Myers, "A fast bit-vector algorithm for approximate string matching based on dynamic
// programming", 1999, finds where near matches start; a band of the plain table, where they end.

/** Finds the stretches of a text that are within a few edits of a pattern, both as code points. */
export class NearMatcher {
  private readonly words: number;
  /** For each of the pattern's letters, the bits at which the reversed pattern has it. */
  private readonly masks: Int32Array;
  private readonly asciiRows = new Int32Array(128);
  private readonly otherRows = new Map<number, number>();
  /** A column of the table, as the rows at which it rises and those at which it falls. */
  private readonly rises: Int32Array;
  private readonly falls: Int32Array;
  private readonly band: Int32Array;

  constructor(
    private readonly pattern: readonly number[],
    private readonly maxErrors: number,
  ) {
    const words = (this.words = Math.ceil(pattern.length / 32));
    const letters = [...new Set(pattern)];
    letters.forEach((code, index) => {
      if (code < 128) this.asciiRows[code] = (index + 1) * words;
      else this.otherRows.set(code, (index + 1) * words);
    });
    this.masks = new Int32Array((letters.length + 1) * words);
    pattern.forEach((code, index) => {
      const bit = pattern.length - 1 - index;
      this.masks[this.rowOf(code) + (bit >> 5)] |= 1 << bit;
    });
    this.rises = new Int32Array(words);
    this.falls = new Int32Array(words);
    this.band = new Int32Array(2 * maxErrors + 2);
  }

  /** In rising order, the indices at which some stretch within the errors starts. */
  starts(text: Int32Array, length: number): number[] {
    const { words, masks, rises, falls, maxErrors } = this;
    const topBit = (this.pattern.length - 1) & 31;
    const starts: number[] = [];
    rises.fill(-1);
    falls.fill(0);
    for (let index = length - 1, distance = this.pattern.length; index >= 0; index--) {
      const row = this.rowOf(text[index]);
      let carryUp = 0;
      let carryDown = 0;
      for (let word = 0; word < words; word++) {
        const rise = rises[word];
        const fall = falls[word];
        const equal = masks[row + word];
        const seeded = equal | carryDown;
        const across = ((((seeded & rise) + rise) | 0) ^ rise) | seeded;
        const up = fall | ~(across | rise);
        const down = rise & across;
        const shiftedUp = (up << 1) | carryUp;
        rises[word] = (down << 1) | carryDown | ~(equal | fall | shiftedUp);
        falls[word] = shiftedUp & (equal | fall);
        const top = word === words - 1 ? topBit : 31;
        carryUp = (up >>> top) & 1;
        carryDown = (down >>> top) & 1;
      }
      distance += carryUp - carryDown;
      if (distance <= maxErrors) starts.push(index);
    }
    return starts.reverse();
  }

  /**
   * Entry d is the distance of the stretch from `start` that has `pattern.length + d - maxErrors`
   * letters. It is above `maxErrors` if the true distance is, or if the text is too short.
   */
  distancesFrom(text: Int32Array, length: number, start: number): Int32Array {
    const { pattern, band, maxErrors } = this;
    const tooMany = maxErrors + 1;
    const width = 2 * maxErrors + 1;
    for (let d = 0; d <= width; d++) band[d] = d < maxErrors ? tooMany : d - maxErrors;
    for (let row = 1; row <= pattern.length; row++) {
      const letter = pattern[row - 1];
      for (let d = 0, left = tooMany; d < width; d++) {
        const end = start + row + d - maxErrors;
        const inText = end >= start && end <= length;
        const diagonal = end > start && text[end - 1] === letter ? band[d] : band[d] + 1;
        left = band[d] = inText ? Math.min(diagonal, band[d + 1] + 1, left + 1) : tooMany;
      }
    }
    return band;
  }

  private rowOf(code: number): number {
    return code < 128 ? this.asciiRows[code] : (this.otherRows.get(code) ?? 0);
  }
}
