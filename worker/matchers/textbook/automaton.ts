// The string-matching automaton: its state is the longest prefix of the pattern that ends here.
import { defineMatcher } from "../matcher.js";
import { tableByByte } from "../tables.js";

function buildTransitions(pattern: Uint8Array): Int32Array {
  const m = pattern.length;
  const next = new Int32Array((m + 1) * 256);
  next[pattern[0]] = 1;
  // A state goes where its longest border goes, except on the byte that extends it.
  for (let state = 1, border = 0; state <= m; state++) {
    next.copyWithin(state * 256, border * 256, (border + 1) * 256);
    if (state === m) break;
    next[state * 256 + pattern[state]] = state + 1;
    border = next[border * 256 + pattern[state]];
  }
  return next;
}

export default defineMatcher({
  id: "automaton",
  name: "Automaton",
  summary: "Takes one transition for each text byte, from a table of m + 1 states.",
  complexity: "n lookups, after O(256m) to build",
  compile(pattern) {
    const next = buildTransitions(pattern);
    let carried = 0;
    return {
      scan(text, from, limit, report, probe) {
        const m = pattern.length;
        let state = carried;
        for (let i = from; i < limit; i++) {
          probe.lookup(i);
          probe.use(0, text[i], state);
          state = next[state * 256 + text[i]];
          probe.hold(state);
          if (state === m && report(i + 1 - m)) break;
        }
        carried = state;
        return limit;
      },
      reset() {
        carried = 0;
      },
      tableBytes: next.byteLength,
      tables: () => [
        tableByByte(
          "Transitions",
          pattern,
          ...Array.from(
            { length: pattern.length + 1 },
            (_, state): [string, (byte: number) => number] => [
              String(state),
              (byte) => next[state * 256 + byte],
            ],
          ),
        ),
      ],
    };
  },
});
