import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { matchers } from "../matchers/index.js";
import { check, textOf } from "../../testing/arbitraries.js";
import { occurrences } from "../../testing/oracle.js";
import { inEnglish } from "../protocol/index.js";
import { chooseScanner } from "./choose.js";
import { KernelScanner } from "./kernel-scanner.js";
import { Kernels } from "./kernels.js";
import { caseBitsOf, MAX_WINDOWS } from "./scanner.js";
import { horspoolKernel, rareBytesKernel, shiftAndKernel, skippingKernel } from "./setups.js";

const kernels = Kernels.load();
const bytes = (text) => new TextEncoder().encode(text);
const uniform = (share, lowerCase = null) => ({
  frequencies: () => new Float32Array(256).fill(share),
  lowerCase,
});
const withKernel =
  (setUp) =>
  (pattern, lowerCase = null) => {
    const caseBits = caseBitsOf(pattern, lowerCase !== null);
    const linear = () => chooseScanner("kmp", pattern, null, uniform(1 / 256, lowerCase));
    return new KernelScanner(
      kernels,
      pattern,
      caseBits,
      setUp(kernels, pattern, caseBits),
      "",
      linear,
    );
  };
const probing = (count) =>
  withKernel((_, pattern) => rareBytesKernel(kernels, pattern, [...pattern.keys()].slice(-count)));

const skipping = withKernel((_, pattern) => skippingKernel(kernels, pattern, [0]));

const chosen =
  (algorithm, using) =>
  (pattern, lowerCase = null) =>
    chooseScanner(algorithm, pattern, using, uniform(1 / 256, lowerCase));

const scanners = [
  ...matchers.map(({ id }) => [id, chosen(id, null)]),
  ...[1, 2, 3, 4, 5, 6].map((count) => [`the kernel with ${count} probes`, probing(count)]),
  ["the Shift-And kernel", withKernel(shiftAndKernel)],
  ["the Horspool kernel", withKernel(horspoolKernel)],
  [
    "the q-gram kernel",
    (pattern, lowerCase) => (pattern.length < 8 ? probing(1) : skipping)(pattern, lowerCase),
  ],
  ["auto", chosen("auto", kernels)],
  ["auto without WebAssembly", chosen("auto", null)],
];

function scanAll(scanner, text, length, chunk = MAX_WINDOWS) {
  const starts = [];
  for (let from = 0, end = text.length - length + 1; from < end; from += chunk) {
    const windows = Math.min(chunk, end - from);
    const counted = scanner.scan(text, from, windows, false);
    expect(scanner.scan(text, from, windows, true)).toBe(counted);
    for (const hit of scanner.hits().subarray(0, counted)) starts.push(from + hit);
  }
  return starts;
}

describe.each(scanners)("%s", (_, scannerFor) => {
  test("finds a match at every place around a vector's edges", () => {
    for (const length of [1, 2, 3, 4, 5, 8, 9, 16, 17, 33, 72, 140]) {
      const pattern = Uint8Array.from({ length }, (_, j) => 200 + j);
      const scanner = scannerFor(pattern);
      for (let start = 0; start < 135; start++) {
        const text = new Uint8Array(start + length + (start % 3)).fill(
          200 + (start % 2 ? length - 1 : 50),
        );
        text.set(pattern, start);
        expect(scanAll(scanner, text, length)).toEqual(occurrences(text, pattern));
      }
    }
  });

  test("agrees with the oracle", () => {
    const byte = fc.constantFrom(0x61, 0x61, 0x61, 0x62, 0x71, 0xe1, 0);
    const texts = fc.array(byte, { minLength: 1, maxLength: 900, size: "max" });
    const property = fc.property(
      texts,
      fc.nat(),
      fc.nat(140),
      fc.integer({ min: 1, max: 900 }),
      (codes, at, size, chunk) => {
        const text = Uint8Array.from(codes);
        const from = at % text.length;
        const pattern = text.slice(from, from + 1 + (at % 2 ? size : size % 9));
        expect(scanAll(scannerFor(pattern), text, pattern.length, chunk)).toEqual(
          occurrences(text, pattern),
        );
      },
    );
    check(property, 80);
  });

  test("ignores the case of ASCII letters when it is told to, and no other difference", () => {
    // Each pair differs in the bit that is a letter's case.
    const byte = fc.constantFrom(...bytes("aAaAaAzZ@`[{\0 "), 0xc1, 0xe1);
    const texts = fc.array(byte, { minLength: 1, maxLength: 300, size: "max" });
    const property = fc.property(texts, fc.nat(), fc.nat(70), (codes, at, size) => {
      const text = Uint8Array.from([
        ...codes,
        ...codes.map((code) => code ^ 0x20),
        ...codes.map((code, index) => (index === at % codes.length ? code ^ 0x20 : code)),
      ]);
      const lowered = text.map((code) => (code >= 0x41 && code <= 0x5a ? code + 0x20 : code));
      const pattern = lowered.slice(at % codes.length).slice(0, 1 + (at % 2 ? size : size % 9));
      const { length } = pattern;
      expect(scanAll(scannerFor(pattern, kernels.bulkFolding.lowerCase), text, length)).toEqual(
        occurrences(lowered, pattern),
      );
      expect(scanAll(scannerFor(pattern), text, length)).toEqual(occurrences(text, pattern));
    });
    check(property, 80);
  });

  test("leaves out no occurrence that a match apart from the one before could be", () => {
    const property = fc.property(
      textOf(["a", "a", "a", "ab", "ab", "a".repeat(70), "ab".repeat(40)], 30, 1),
      fc.nat(),
      fc.nat(150),
      (letters, at, size) => {
        const text = bytes(letters);
        const pattern = text.slice(at % text.length).slice(0, 1 + size);
        const apart = (starts) =>
          starts.reduce(
            (kept, start) => (start < kept.at(-1) + pattern.length ? kept : [...kept, start]),
            [],
          );
        const scanner = scannerFor(pattern);
        const count = scanner.scan(text, 0, text.length - pattern.length + 1, true, true);
        expect(apart([...scanner.hits().subarray(0, count)])).toEqual(
          apart(occurrences(text, pattern)),
        );
      },
    );
    check(property, 60);
  });

  test("takes a full chunk in which every window matches", () => {
    const text = new Uint8Array(MAX_WINDOWS + 100).fill(97);
    for (const length of [1, 7, 40]) {
      const starts = scanAll(scannerFor(text.slice(0, length)), text, length);
      expect(starts.length).toBe(text.length - length + 1);
      expect(starts.findIndex((start, index) => start !== index)).toBe(-1);
    }
  });
});

describe("auto", () => {
  function pathFor(pattern, share) {
    const frequencies = () =>
      new Float32Array(256).map((_, byte) => (bytes(pattern).includes(byte) ? share : 0));
    return chooseScanner("auto", bytes(pattern), kernels, { frequencies, lowerCase: null }).path;
  }

  test("probes for rare bytes, and uses Shift-And where none is", () => {
    expect(pathFor("needle in hay", 1 / 100)).toMatchObject({
      name: "Rarest bytes (SIMD)",
      runtime: "WebAssembly",
    });
    expect(pathFor("0110100110", 1 / 2).name).toBe("Shift-And (SIMD lanes)");
  });

  test("samples the text for a long query, and sooner where its bytes are common", () => {
    expect(pathFor("a needle in the hay".repeat(3), 1 / 100).name).toBe("Sampled q-grams");
    expect(pathFor("gattacagattacacatg", 1 / 4).name).toBe("Sampled q-grams");
    expect(
      pathFor("gattacagattacacatg", 1 / 100)
        .reasons.map(inEnglish)
        .join(" "),
    ).toMatch(/about one in 10,000 would/);
  });

  test("stays in its kernel on a run of one letter, if the matches are not to overlap", () => {
    const text = new Uint8Array(60_000).fill(97);
    const scanner = chooseScanner("auto", text.slice(0, 5000), kernels, uniform(1 / 256));
    expect(scanner.scan(text, 0, 55_001, true, true)).toBe(12);
    expect(scanner.path.reasons.map(inEnglish).join(" ")).not.toMatch(/took over/);
  });

  test("hands over to a linear matcher where verifying would be quadratic", () => {
    const text = new Uint8Array(60_000).fill(97);
    const scanner = chooseScanner("auto", text.slice(0, 5000), kernels, uniform(1 / 256));
    expect(scanner.scan(text, 0, 55_001, false)).toBe(55_001);
    expect(scanner.path.reasons.map(inEnglish).join(" ")).toMatch(
      /Knuth-Morris-Pratt in TypeScript took over/,
    );
  });

  test("is linear too for a long pattern without WebAssembly", () => {
    const scanner = chooseScanner("auto", bytes(`b${"a".repeat(500)}`), null, uniform(1 / 256));
    expect(scanner.path).toMatchObject({ name: "Knuth-Morris-Pratt", runtime: "TypeScript" });
  });
});

test("the two sides agree on the size of a chunk", () => {
  expect(kernels.layout.CHUNK).toBe(MAX_WINDOWS);
});
