import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, textOf } from "../../testing/arbitraries.js";
import { Client, fullQuery } from "../../testing/client.js";
import { matchers } from "../matchers/index.js";
import { measure } from "../matchers/measure.js";
import { Mirror } from "../mirror/mirror.js";
import { runToEnd } from "../protocol/index.js";
import { FoldTable } from "../text/fold-table.js";
import { countRun } from "./count.js";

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
        const counts = runToEnd(
          countRun(mirror, compile(pattern), pattern.length, mirror.blocks.length),
        );
        expect(counts).toMatchObject({ ...counters, matches: matches.length });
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
    new Client("abc ".repeat(50), { search: "bc" }, { wasm }).ask("measureMatcher", id);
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
