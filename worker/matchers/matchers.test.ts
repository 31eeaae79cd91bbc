import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../../testing/arbitraries.js";
import { occurrences } from "../../testing/oracle.js";
import { Counters } from "./counters.js";
import { matcherById, matchers } from "./index.js";
import { measure } from "./measure.js";
import { uncounted } from "./uncounted.js";

const bytes = (text) => new TextEncoder().encode(text);
const run = (id, text, pattern, options) => measure(id, bytes(text), bytes(pattern), options);
const tableOf = (id, pattern) => matcherById(id).compile(bytes(pattern)).tables()[0];
const byLetter = ({ keys, rows }) =>
  Object.fromEntries(
    keys.map((key, i) => [key < 0 ? "other" : String.fromCharCode(key), rows[0].cells[i]]),
  );

describe("textbook values", () => {
  const AB = "abaabababbabababbababba";
  // prettier-ignore
  test.each([
    ["naive", true, "1010011010010100111010011", "10100111", { matches: [11], comparisons: 37 }],
    ["naive", true, `${"0".repeat(18)}1${"0".repeat(7)}`, "00000001", { matches: [11], comparisons: 96 }],
    ["naive", false, "a".repeat(23), `b${"a".repeat(10)}`, { matches: [], comparisons: 13 }],
    ["naive", false, AB, "ababbababba", { matches: [12], alignments: 13, comparisons: 46 }],
    ["naive-reverse", false, AB, "ababbababba", { matches: [12], alignments: 13, comparisons: 43 }],
    ["sunday", false, AB, "ababbababba", { matches: [12], alignments: 8, comparisons: 38 }],
    ["sunday", false, "as andorinhas andam andando alto", "andando", { matches: [20], alignments: 5, comparisons: 15 }],
    ["sunday", false, "a".repeat(23), "a".repeat(11), { matches: [...Array(13).keys()], comparisons: 143 }],
    ["horspool", true, "JIM_SAW_ME_IN_A_BARBERSHOP", "BARBER", { matches: [16], alignments: 6, comparisons: 12 }],
  ])("%s (first: %s) in %s", (id, first, text, pattern, expected) => {
    expect(run(id, text, pattern, { first })).toMatchObject(expected);
  });

  test("tables", () => {
    expect(byLetter(tableOf("sunday", "andando"))).toEqual({ a: 4, d: 6, n: 5, o: 7, other: 0 });
    expect(byLetter(tableOf("horspool", "BARBER"))).toEqual({ A: 4, B: 2, E: 1, R: 3, other: 6 });
    expect(tableOf("kmp", "ababaca").rows[0].cells).toEqual([0, 0, 1, 2, 3, 0, 1]);
    expect(tableOf("kmp", "ababababca").rows[0].cells).toEqual([0, 0, 1, 2, 3, 4, 5, 6, 0, 1]);
  });

  test.each(["automaton", "shift-and"])("%s makes one lookup a byte and nothing else", (id) => {
    expect(run(id, AB, "abba")).toMatchObject({
      lookups: AB.length,
      comparisons: 0,
      alignments: 0,
    });
  });

  test("kmp never tests the same pair twice", () => {
    // a=a a=a, then a≠b and a=a for each of the other three.
    expect(run("kmp", "aaaaa", "aab").comparisons).toBe(8);
  });
});

describe.each(matchers.map(({ id }) => id))("%s", (id) => {
  test.each([
    ["abababacaba", "ababaca", [2]],
    ["araradearacaju", "ara", [0, 2, 7]],
    ["bbababacba", "baba", [1, 3]],
    ["A_BARBERSHOP", "BARBER", [2]],
    ["10111000110111100010101100011100001101101111", "111000", [2, 12, 27]],
    ["", "a", []],
    ["ab", "abc", []],
  ])("finds in %j the pattern %s", (text, pattern, expected) => {
    expect(run(id, text, pattern).matches).toEqual(expected);
    expect(run(id, text, pattern, { first: true }).matches).toEqual(expected.slice(0, 1));
  });

  test.each([1, 2, 3, 7, 31, 32, 33, 63, 64, 65, 127, 128, 129])(
    "agrees with the oracle at length %i",
    (length) => {
      const byte = fc.constantFrom(0, 0, 0, 0, 0, 97, 255);
      const pieces = fc.array(
        fc.tuple(fc.nat(length), fc.nat(length), fc.array(byte, { maxLength: 2 })),
      );
      const property = fc.property(
        fc.array(byte, { minLength: length, maxLength: length }),
        pieces,
        (pattern, cuts) => {
          // Parts of the pattern, so that near misses and overlaps abound.
          const parts = cuts.flatMap(([from, to, noise]) => [
            ...pattern.slice(from),
            ...pattern.slice(0, to),
            ...noise,
          ]);
          const text = Uint8Array.from([...parts, ...pattern]);
          expect(measure(id, text, Uint8Array.from(pattern)).matches).toEqual(
            occurrences(text, pattern),
          );
        },
      );
      check(property, 25);
    },
  );

  test("its uncounted copy has no counting left in it", () => {
    const counters = new Counters();
    const found = [];
    uncounted(id)
      .compile(bytes("ab"))
      .scan(bytes("xabab"), 0, 5, (start) => found.push(start) < 0, counters);
    expect(found).toEqual([1, 3]);
    expect(counters).toEqual(new Counters());
  });
});

test("measure names what is wrong", () => {
  expect(() => run("quick", "a", "a")).toThrow(/no algorithm "quick".*horspool/);
  expect(() => run("kmp", "a", "")).toThrow(/at least one byte/);
  expect(() => measure("kmp", "a", bytes("a"))).toThrow(/text must be a Uint8Array/);
});
