// D. M. Sunday, "A very fast substring search algorithm", 1990.
import { defineMatcher } from "../matcher.js";
import { lastOccurrences, tableByByte } from "../tables.js";
import { compareBackwards } from "../window.js";

export default defineMatcher({
  id: "sunday",
  name: "Sunday",
  summary: "Compares right to left, then shifts by the text byte just past the window.",
  complexity: "n/(m+1) at best, O(nm) at worst",
  compile(pattern) {
    const last = lastOccurrences(pattern);
    return {
      scan(text, from, limit, report, probe) {
        const m = pattern.length;
        const end = Math.min(limit, text.length - m + 1);
        let start = from;
        while (start < end) {
          if (compareBackwards(text, start, pattern, probe) < 0 && report(start)) break;
          const past = start + m;
          if (past === text.length) return past;
          probe.lookup(past);
          probe.use(0, text[past]);
          start += m + 1 - last[text[past]];
        }
        return start;
      },
      tableBytes: last.byteLength,
      tables: () => [tableByByte("Last occurrence", pattern, ["from 1", (byte) => last[byte]])],
    };
  },
});
