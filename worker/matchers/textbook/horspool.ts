// R. N. Horspool, "Practical fast searching in strings", 1980.
import { defineMatcher } from "../matcher.js";
import { tableByByte } from "../tables.js";
import { compareBackwards } from "../window.js";

/** For each byte, how far it last stands from the pattern's end, the end itself left out. */
export function horspoolShifts(pattern: Uint8Array): Int32Array {
  const m = pattern.length;
  const shifts = new Int32Array(256).fill(m);
  for (let j = 0; j < m - 1; j++) shifts[pattern[j]] = m - 1 - j;
  return shifts;
}

export default defineMatcher({
  id: "horspool",
  name: "Horspool",
  summary: "Compares right to left, then shifts by the text byte under the window's end.",
  complexity: "n/m at best, O(nm) at worst",
  compile(pattern) {
    const shifts = horspoolShifts(pattern);
    return {
      scan(text, from, limit, report, probe) {
        const m = pattern.length;
        const end = Math.min(limit, text.length - m + 1);
        let start = from;
        while (start < end) {
          if (compareBackwards(text, start, pattern, probe) < 0 && report(start)) break;
          const last = start + m - 1;
          probe.lookup(last);
          probe.use(0, text[last]);
          start += shifts[text[last]];
        }
        return start;
      },
      tableBytes: shifts.byteLength,
      tables: () => [tableByByte("Shifts", pattern, ["shift", (byte) => shifts[byte]])],
    };
  },
});
