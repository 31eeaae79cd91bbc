import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../../src/demo/samples/generate.js";
import { check } from "../../../testing/arbitraries.js";
import { Kernels } from "../kernels.js";
import { MAX_WINDOWS } from "../scanner.js";
import { termScanner } from "./scanner.js";
import { TermSet } from "./term-set.js";

const bytes = (text) => Buffer.from(text, "latin1");

/** Kernels that count their calls, to show which way a scan went. */
function watchedKernels() {
  const kernels = Kernels.load();
  const calls = { descend: 0, automaton: 0, fillFilter: 0 };
  const { run } = kernels;
  kernels.run = { ...run };
  for (const name of Object.keys(calls))
    kernels.run[name] = (...args) => (calls[name]++, run[name](...args));
  return { kernels, calls };
}

function longestAtEachStart(text, terms) {
  const longest = new Map();
  terms.forEach((term, index) => {
    for (let at = text.indexOf(term); term && at >= 0; at = text.indexOf(term, at + 1)) {
      if (term.length > (terms[longest.get(at)]?.length ?? 0)) longest.set(at, index);
    }
  });
  return [...longest].sort(([a], [b]) => a - b).join(" ");
}

function scanAll(text, terms, kernels, chunk = MAX_WINDOWS, lowerCase = null) {
  const scanner = termScanner(new TermSet(terms.map(bytes)), kernels, lowerCase);
  const encoded = bytes(text);
  const found = [];
  for (let from = 0; from < text.length; from += chunk) {
    const hits = scanner.scan(encoded, from, Math.min(chunk, text.length - from));
    for (let i = 0; i < hits.count; i++) found.push([from + hits.starts[i], hits.terms[i]]);
  }
  return found.join(" ");
}

function randomText(letters, length, random) {
  return Array.from({ length }, () => letters[random(letters.length)]).join("");
}

test("every way of scanning finds the longest term at each start", () => {
  const { kernels, calls } = watchedKernels();
  const property = fc.property(
    fc.integer({ min: 1, max: 18 }),
    fc.constantFrom(1, 5, 80, 600),
    fc.constantFrom("ab", "acgt", "abcdefg\0\xd0\xb6"),
    fc.constantFrom(61, 5000, MAX_WINDOWS),
    fc.integer({ min: 1, max: 1e6 }),
    (shortest, count, letters, chunk, seed) => {
      const random = seeded(seed);
      const body = randomText(letters, 2 * chunk + 2000, random);
      // Starts are shared, so that some terms are the beginnings of others.
      const terms = Array.from({ length: count }, () =>
        body.substr(3 * random(count), shortest + random(7)),
      );
      const text = terms[0] + body + terms[0] + terms.at(-1).slice(0, -1);
      const expected = longestAtEachStart(text, [...terms, ""]);
      expect(scanAll(text, [...terms, ""], kernels, chunk)).toBe(expected);
      expect(scanAll(text, [...terms, ""], null, chunk)).toBe(expected);
      const mixed = text.replace(/[a-z]/g, (letter) => (random(4) ? letter : letter.toUpperCase()));
      for (const using of [kernels, null])
        expect(scanAll(mixed, [...terms, ""], using, chunk, kernels.bulkFolding.lowerCase)).toBe(
          expected,
        );
    },
  );
  check(property, 30);
  expect(Math.min(calls.descend, calls.automaton)).toBeGreaterThan(0);
});

test("a term is found at every phase of every stride, and not when the text cuts it short", () => {
  const kernels = Kernels.load();
  for (let length = 1; length <= 14; length++) {
    const term = "abcdefghijklmn".slice(0, length);
    for (let start = 0; start < 70; start++) {
      const text = ".".repeat(start) + term;
      expect(scanAll(text, [term], kernels)).toBe(`${start},0`);
      // The rest of the term still lies in the kernels' memory.
      expect(scanAll(text.slice(0, -1), [term], kernels)).toBe("");
    }
  }
});

test("the automaton takes over where descending would be quadratic", () => {
  const { kernels, calls } = watchedKernels();
  const text = `${"a".repeat(3000)}b${".".repeat(40_000)}`;
  expect(scanAll(text, [`${"a".repeat(1000)}b`], kernels)).toBe("2000,0");
  expect(calls.descend).toBe(1);
  expect(calls.automaton).toBeGreaterThan(0);
});

test("grams grow where short ones are everywhere", () => {
  const { kernels, calls } = watchedKernels();
  const random = seeded(5);
  const text = randomText("acgt", 300_000, random);
  const terms = Array.from({ length: 20 }, () => text.substr(random(text.length - 12), 12));
  expect(scanAll(text, terms, kernels)).toBe(longestAtEachStart(text, terms));
  expect(calls.fillFilter).toBeGreaterThan(1);
});
