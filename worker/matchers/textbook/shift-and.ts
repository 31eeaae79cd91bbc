// R. Baeza-Yates and G. H. Gonnet, "A new approach to text searching", 1992.
import { defineMatcher, type Probe, type Report } from "../matcher.js";
import { tableByByte } from "../tables.js";

export default defineMatcher({
  id: "shift-and",
  name: "Shift-And",
  summary: "Keeps every prefix that ends here in a bit vector: one shift and one AND a byte.",
  complexity: "n lookups, O(n⌈m/32⌉) word operations",
  compile(pattern) {
    const m = pattern.length;
    const words = Math.ceil(m / 32);
    const lastBit = 1 << ((m - 1) % 32);
    // Bit j of a byte's mask says that the pattern has that byte at offset j.
    const masks = new Int32Array(256 * words);
    pattern.forEach((byte, j) => (masks[byte * words + (j >> 5)] |= 1 << (j % 32)));
    // Bit j says that the pattern's first j + 1 bytes end at the byte just read.
    const vector = new Int32Array(words);

    function scanWord(text: Uint8Array, from: number, limit: number, report: Report, probe: Probe) {
      let bits = vector[0];
      for (let i = from; i < limit; i++) {
        probe.lookup(i);
        probe.use(0, text[i]);
        bits = ((bits << 1) | 1) & masks[text[i]];
        probe.hold(vector.fill(bits));
        if (bits & lastBit && report(i + 1 - m)) break;
      }
      vector[0] = bits;
      return limit;
    }

    function scanWords(
      text: Uint8Array,
      from: number,
      limit: number,
      report: Report,
      probe: Probe,
    ) {
      // Words above the highest set bit stay zero until a carry reaches them.
      let live = words;
      for (let i = from; i < limit; i++) {
        probe.lookup(i);
        probe.use(0, text[i]);
        const mask = text[i] * words;
        if (live < words && vector[live - 1] < 0) live++;
        for (let word = 0, carry = 1; word < live; word++) {
          const bits = vector[word];
          vector[word] = ((bits << 1) | carry) & masks[mask + word];
          carry = bits >>> 31;
        }
        while (live > 1 && vector[live - 1] === 0) live--;
        probe.hold(vector);
        if (vector[words - 1] & lastBit && report(i + 1 - m)) break;
      }
      return limit;
    }

    return {
      scan: words === 1 ? scanWord : scanWords,
      reset: () => void vector.fill(0),
      tableBytes: masks.byteLength,
      tables: () => [
        tableByByte("Masks", pattern, [
          "mask",
          (byte) => formatBits(masks.subarray(byte * words), m),
        ]),
      ],
    };
  },
});

/** The bits in the pattern's order, bit 0 first. */
export function formatBits(words: Int32Array, length: number): string {
  return Array.from({ length }, (_, j) => (words[j >> 5] >>> (j % 32)) & 1).join("");
}
