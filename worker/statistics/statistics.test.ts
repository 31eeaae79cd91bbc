import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, textOf } from "../../testing/arbitraries.js";
import { Client, fullQuery } from "../../testing/client.js";
import { matchers } from "../matchers/index.js";
import { measure } from "../matchers/measure.js";
import { Mirror } from "../mirror/mirror.js";
import { runToEnd } from "../protocol/index.js";
import { FoldTable } from "../text/fold-table.js";
import { CountedRun } from "./count.js";
import { sampleText } from "./passages.js";

const foldTable = FoldTable.for(fullQuery({}));
const alphabet = ["a", "a", "B", "é", "ж"];

describe.each(matchers)("$id", ({ id, compile }) => {
  test("counts across blocks exactly as one run over the bytes does", () => {
    const property = fc.property(
      textOf(alphabet, 90),
      textOf(alphabet, 6, 1),
      fc.nat(12),
      (text, search, size) => {
        const mirror = new Mirror(foldTable, { blockLength: size + 1 });
        mirror.splice(0, 0, text);
        const pattern = foldTable.foldString(search);
        const { matches, ...counters } = measure(id, foldTable.foldString(text), pattern);
        const run = new CountedRun(compile(pattern), pattern.length);
        for (const index of mirror.blocks.keys())
          runToEnd(run.scan(mirror.lowerCaseStretch(index, pattern.length)));
        expect(run.counts).toMatchObject({ ...counters, matches: matches.length });
      },
    );
    check(property, 100);
  });

  test("what it reads of any range is what one run over the whole text reads there", () => {
    const letters = ["a", "a", "b", "c"];
    const ranges = fc.array(fc.tuple(fc.nat(90), fc.nat(30)), { minLength: 1, maxLength: 3 });
    const property = fc.property(
      textOf(letters, 90),
      textOf(letters, 6, 1),
      fc.nat(12),
      ranges,
      (text, search, size, asked) => {
        const bytes = foldTable.foldString(text);
        const expected = new Array(text.length).fill(0);
        const read = (offset) => void expected[offset]++;
        const probe = { align() {}, use() {}, hold() {}, compare: read, lookup: read };
        compile(foldTable.foldString(search)).scan(bytes, 0, bytes.length, () => false, probe);
        const client = new Client(text, { search }, { blockLength: size + 1, wasm: false });
        for (const [from, length] of asked) {
          const found = new Array(text.length).fill(0);
          for (const run of client.ask("readsIn", {
            algorithm: id,
            ranges: [{ from, to: from + length }],
          }))
            found.fill(run.reads, run.from, run.to);
          expect(found).toEqual(
            expected.map((reads, at) => (at >= from && at < from + length ? reads : 0)),
          );
        }
        const mirror = new Mirror(foldTable, { blockLength: size + 1 });
        mirror.splice(0, 0, text);
        const run = new CountedRun(compile(foldTable.foldString(search)), search.length);
        for (const index of mirror.blocks.keys())
          runToEnd(run.scan(mirror.lowerCaseStretch(index, search.length)));
        expect(run.shareRead).toBe(text.length && expected.filter(Boolean).length / text.length);
      },
    );
    check(property, 100);
  });

  test("its trace ends with the counters of a counted run", () => {
    const property = fc.property(
      textOf(alphabet, 40, 8),
      textOf(alphabet, 3, 1),
      fc.nat(3),
      (text, search, from) => {
        const client = new Client(text, { search }, { blockLength: 6 });
        const trace = client.ask("trace", { algorithm: id, from });
        const { matches, ...counters } = measure(
          id,
          foldTable.foldString(text.slice(from)),
          foldTable.foldString(search),
        );
        expect(trace.steps.at(-1) ?? { ...counters, matches: 0 }).toMatchObject({
          ...counters,
          matches: matches.length,
        });
        expect(trace.steps.filter((step) => step.found).map((step) => step.start)).toEqual(matches);
        expect([trace.froms[0], trace.tos.at(-1), trace.complete]).toEqual([
          from,
          text.length,
          true,
        ]);
      },
    );
    check(property, 40);
  });
});

test("a row is timed as the code that would search", () => {
  const runtimeOf = (id, wasm) =>
    new Client("abc ".repeat(50), { search: "bc" }, { wasm }).ask("measureMatcher", id).figures;
  expect(runtimeOf("horspool", true)).toMatchObject({
    runtime: "WebAssembly",
    matches: 50,
    tableBytes: 1024,
  });
  expect(runtimeOf("horspool", false).runtime).toBe("TypeScript");
  expect(runtimeOf("kmp", true).runtime).toBe("TypeScript");
});

test("growth takes whole characters, and shows the skipping", () => {
  const { lengths, series } = new Client("z".repeat(1200), { search: "aжbc" }).ask("measureGrowth");
  const workOf = (id) => series.find(({ algorithm }) => algorithm === id).workPerByte;
  expect(lengths).toEqual([1, 3, 4, 5]);
  expect(workOf("horspool")).toEqual([2, 2 / 3, 2 / 4, 2 / 5]);
  expect(workOf("shift-and")).toEqual([1, 1, 1, 1]);
});

test("a regular expression has no comparison, and says so", () => {
  expect(() => new Client("a", { search: "a", regexp: true }).ask("measureAll")).toThrow(
    /plain text only/,
  );
});

test("an estimate samples the whole document, and is near the exact counts", () => {
  // Horspool skips through the first half and crawls through the second.
  const text = "the quick brown fox ".repeat(25_000) + "eeeeeeeedle ".repeat(40_000);
  const client = new Client(text, { search: "needle" }, { blockLength: 15_000 });
  const estimates = client.ask("estimateMatchers");
  expect(estimates.map(({ figures }) => figures.algorithm)).toEqual(matchers.map(({ id }) => id));
  const [bytes, pattern] = [text, "needle"].map((string) => foldTable.foldString(string));
  for (const { figures } of estimates) {
    const exact = measure(figures.algorithm, bytes, pattern);
    for (const counter of ["comparisons", "lookups", "alignments"])
      expect(Math.abs(figures[counter] - exact[counter])).toBeLessThanOrEqual(
        0.05 * exact[counter],
      );
  }
});

test("the sample shrinks for a long pattern, whose worst case would take seconds", () => {
  const mirror = new Mirror(foldTable);
  mirror.splice(0, 0, "a".repeat(3_000_000));
  const sizeFor = (patternBytes) => runToEnd(sampleText(mirror, patternBytes)).textBytes;
  expect(sizeFor(10)).toBe(262_144);
  expect(sizeFor(10_000) * 10_000).toBeLessThan(20_000_000);
});
