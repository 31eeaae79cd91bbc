// D. E. Knuth, J. H. Morris and V. R. Pratt, "Fast pattern matching in strings", 1977.
import { defineMatcher } from "../matcher.js";
import { tableByOffset } from "../tables.js";

/** For each prefix of the pattern, the length of its longest proper prefix that also ends it. */
export function prefixFunction(pattern: Uint8Array): Int32Array {
  const prefix = new Int32Array(pattern.length);
  for (let j = 1, k = 0; j < pattern.length; j++) {
    while (k > 0 && pattern[j] !== pattern[k]) k = prefix[k - 1];
    if (pattern[j] === pattern[k]) k++;
    prefix[j] = k;
  }
  return prefix;
}

export default defineMatcher({
  id: "kmp",
  name: "Knuth-Morris-Pratt",
  summary: "Never steps back in the text: a mismatch falls back along the pattern's borders.",
  complexity: "at most 2n comparisons",
  compile(pattern) {
    const prefix = prefixFunction(pattern);
    let carried = 0;
    return {
      scan(text, from, limit, report, probe) {
        const m = pattern.length;
        let matched = carried;
        for (let i = from; i < limit; i++) {
          for (;;) {
            probe.compare(i, matched);
            if (text[i] === pattern[matched]) {
              matched++;
              break;
            }
            if (matched === 0) break;
            probe.use(0, matched - 1);
            matched = prefix[matched - 1];
          }
          if (matched === m) {
            if (report(i + 1 - m)) break;
            probe.use(0, m - 1);
            matched = prefix[m - 1];
          }
        }
        carried = matched;
        return limit;
      },
      reset() {
        carried = 0;
      },
      tableBytes: prefix.byteLength,
      tables: () => [tableByOffset("Prefix function", pattern, ["border", (j) => prefix[j]])],
    };
  },
});
