import { defineMatcher } from "../matcher.js";
import { compareBackwards } from "../window.js";

export default defineMatcher({
  id: "naive-reverse",
  name: "Naive, reversed",
  summary: "Tries every alignment, comparing right to left.",
  complexity: "O(nm) at worst, about n on ordinary text",
  compile: (pattern) => ({
    scan(text, from, limit, report, probe) {
      const end = Math.min(limit, text.length - pattern.length + 1);
      let start = from;
      for (; start < end; start++) {
        if (compareBackwards(text, start, pattern, probe) < 0 && report(start)) break;
      }
      return start;
    },
    tableBytes: 0,
    tables: () => [],
  }),
});
