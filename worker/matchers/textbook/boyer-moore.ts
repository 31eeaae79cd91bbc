// R. S. Boyer and J S. Moore, "A fast string searching algorithm", 1977.
import { defineMatcher } from "../matcher.js";
import { lastOccurrences, tableByByte, tableByOffset } from "../tables.js";
import { compareBackwards } from "../window.js";

/** For each shift, how many bytes from the end the pattern agrees with itself so shifted. */
function selfAgreement(pattern: Uint8Array): Int32Array {
  const m = pattern.length;
  const reversed = pattern.slice().reverse();
  const agreement = new Int32Array(m + 1);
  // `known` is the shift whose agreement reaches furthest; within that reach nothing is retested.
  for (let shift = 1, known = 0; shift < m; shift++) {
    const reach = known + agreement[known];
    let length = shift < reach ? Math.min(reach - shift, agreement[shift - known]) : 0;
    while (shift + length < m && reversed[length] === reversed[shift + length]) length++;
    agreement[shift] = length;
    if (shift + length > reach) known = shift;
  }
  return agreement;
}

/** For a mismatch at each offset, the least shift that keeps the suffix and changes that byte. */
function goodSuffixShifts(pattern: Uint8Array): Int32Array {
  const m = pattern.length;
  const agreement = selfAgreement(pattern);
  const shifts = new Int32Array(m);
  // A period of the pattern serves every mismatch that it moves the pattern's start past.
  for (let shift = 1, j = 0; shift <= m; shift++) {
    if (shift + agreement[shift] === m) while (j < shift) shifts[j++] = shift;
  }
  for (let shift = m - 1; shift >= 1; shift--) shifts[m - 1 - agreement[shift]] = shift;
  return shifts;
}

export default defineMatcher({
  id: "boyer-moore",
  name: "Boyer-Moore",
  summary: "Takes the longer of the bad-character and good-suffix shifts.",
  complexity: "n/m at best, O(nm) when matches overlap",
  compile(pattern) {
    const last = lastOccurrences(pattern);
    const goodSuffix = goodSuffixShifts(pattern);
    return {
      scan(text, from, limit, report, probe) {
        const end = Math.min(limit, text.length - pattern.length + 1);
        let start = from;
        while (start < end) {
          const j = compareBackwards(text, start, pattern, probe);
          if (j < 0) {
            if (report(start)) break;
            probe.use(1, 0);
            start += goodSuffix[0];
          } else {
            probe.lookup(start + j);
            probe.use(0, text[start + j]);
            probe.use(1, j);
            start += Math.max(j + 1 - last[text[start + j]], goodSuffix[j]);
          }
        }
        return start;
      },
      tableBytes: last.byteLength + goodSuffix.byteLength,
      tables: () => [
        tableByByte("Last occurrence", pattern, ["from 1", (byte) => last[byte]]),
        tableByOffset("Good suffix", pattern, ["shift", (j) => goodSuffix[j]]),
      ],
    };
  },
});
