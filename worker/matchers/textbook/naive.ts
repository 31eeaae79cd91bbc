import { defineMatcher } from "../matcher.js";

export default defineMatcher({
  id: "naive",
  name: "Naive",
  summary: "Tries every alignment, comparing left to right.",
  complexity: "O(nm) at worst, about n on ordinary text",
  compile: (pattern) => ({
    scan(text, from, limit, report, probe) {
      const m = pattern.length;
      const end = Math.min(limit, text.length - m + 1);
      let start = from;
      for (; start < end; start++) {
        probe.align(start);
        let j = 0;
        for (; j < m; j++) {
          probe.compare(start + j, j);
          if (text[start + j] !== pattern[j]) break;
        }
        if (j === m && report(start)) break;
      }
      return start;
    },
    tableBytes: 0,
    tables: () => [],
  }),
});
