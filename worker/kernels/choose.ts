// Decides what scans for a pattern, and says why.
import { horspoolShifts } from "../matchers/textbook/horspool.js";
import { uncounted } from "../matchers/uncounted.js";
import {
  checkLimit,
  limits,
  type AlgorithmId,
  type Phrase,
  type SearchOptions,
} from "../protocol/index.js";
import { ImpatientScanner } from "./impatient-scanner.js";
import { KernelScanner, type Kernel } from "./kernel-scanner.js";
import type { Kernels } from "./kernels.js";
import {
  caseBitsOf,
  LowerCaseScanner,
  MatcherScanner,
  MAX_WINDOWS,
  type ScannedText,
  type Scanner,
} from "./scanner.js";
import {
  horspoolKernel,
  MAX_PROBES,
  rareBytesKernel,
  shiftAndKernel,
  skippingKernel,
} from "./setups.js";

/** Below this share of windows, verifying those that pass is cheaper than one more probe. */
const RARE_ENOUGH = 1 / 3000;
/** Above this share, six probes lose to the eight bytes that Shift-And follows. */
const TOO_COMMON = 1 / 400;
/** One sampled gram costs about as much as this many probes of one window. */
const PROBES_PER_SAMPLE = 48;
/** Up to this length Horspool's worst case is a small multiple of the text's length. */
const SHORT_PATTERN = 32;
/** Up to this length any matcher's worst case for a chunk is a fraction of a second. */
const HARMLESS_PATTERN = 1024;

/** The offsets of the pattern's rarest bytes, and the share of windows likely to have them all. */
function chooseProbes(pattern: Uint8Array, frequencies: Float32Array) {
  const offsets: number[] = [];
  let passing = 1;
  while (offsets.length < Math.min(pattern.length, MAX_PROBES) && passing > RARE_ENOUGH) {
    let best = 0;
    let bestShare = Infinity;
    for (let offset = 0; offset < pattern.length; offset++) {
      let share = frequencies[pattern[offset]];
      if (share >= bestShare || offsets.includes(offset)) continue;
      // Neighbouring bytes tend to come together, so the second says less than its share.
      if (offsets.includes(offset - 1) || offsets.includes(offset + 1)) share *= 1.5;
      if (share < bestShare) [best, bestShare] = [offset, share];
    }
    offsets.push(best);
    passing *= Math.min(bestShare, 1);
  }
  return { offsets, passing };
}

function meanShift(pattern: Uint8Array, frequencies: Float32Array): number {
  return horspoolShifts(pattern).reduce((sum, shift, byte) => sum + shift * frequencies[byte], 0);
}

function chooseKernel(
  kernels: Kernels,
  pattern: Uint8Array,
  caseBits: Uint8Array,
  frequencies: Float32Array,
): [Kernel, reason: Phrase] {
  const { offsets, passing } = chooseProbes(pattern, frequencies);
  if (offsets.length === pattern.length) {
    const reason: Phrase = ["The query is short enough to test all of it in 64 places at once."];
    return [rareBytesKernel(kernels, pattern, offsets), reason];
  }
  if (passing > TOO_COMMON) {
    return [
      shiftAndKernel(kernels, pattern, caseBits),
      ["No byte of the query is rare in this text."],
    ];
  }
  const { GRAM, MAX_SKIP } = kernels.layout;
  const stride = Math.min(pattern.length - GRAM + 1, MAX_SKIP);
  if (stride * offsets.length >= PROBES_PER_SAMPLE) {
    const reason: Phrase = ["One look at $1 bytes of the text rules out $2 places.", GRAM, stride];
    return [skippingKernel(kernels, pattern, offsets), reason];
  }
  const probed: Phrase =
    offsets.length === 1 ? ["rarest byte"] : ["$ rarest bytes", offsets.length];
  const reason: Phrase = [
    "Only places with the query's $1 are compared. By chance, about one in $2 would pass.",
    probed,
    Number((1 / passing).toPrecision(2)),
  ];
  return [rareBytesKernel(kernels, pattern, offsets), reason];
}

export function chooseScanner(
  algorithm: SearchOptions["algorithm"],
  pattern: Uint8Array,
  kernels: Kernels | null,
  { frequencies, lowerCase }: ScannedText,
): Scanner {
  const fits = pattern.length <= MAX_WINDOWS;
  const caseBits = caseBitsOf(pattern, lowerCase !== null);
  const inLowerCase = (scanner: Scanner) =>
    lowerCase ? new LowerCaseScanner(scanner, pattern.length, lowerCase) : scanner;
  const byMatcher = (id: AlgorithmId, reason: Phrase) =>
    inLowerCase(new MatcherScanner(uncounted(id), pattern, reason));
  if (algorithm === "auto") {
    if (!fits) return byMatcher("kmp", ["The query is too long for the kernels."]);
    if (kernels) {
      const [kernel, reason] = chooseKernel(kernels, pattern, caseBits, frequencies());
      const linear = () => byMatcher("kmp", reason);
      return new KernelScanner(kernels, pattern, caseBits, kernel, reason, linear);
    }
    const reason: Phrase = ["WebAssembly is not available here."];
    if (pattern.length > SHORT_PATTERN) return byMatcher("kmp", reason);
    return byMatcher(meanShift(pattern, frequencies()) > 6 ? "horspool" : "shift-and", reason);
  }
  if (algorithm === "automaton") {
    checkLimit("The automaton's query", pattern.length, limits.automatonBytes, "bytes");
  }
  const reason: Phrase = ["It is the chosen algorithm."];
  const plain = () =>
    pattern.length > HARMLESS_PATTERN
      ? inLowerCase(new ImpatientScanner(uncounted(algorithm), pattern, reason))
      : byMatcher(algorithm, reason);
  const tuned =
    algorithm === "horspool" ? horspoolKernel : algorithm === "shift-and" && shiftAndKernel;
  if (!tuned || !kernels || !fits) return plain();
  const kernel = tuned(kernels, pattern, caseBits);
  return new KernelScanner(kernels, pattern, caseBits, kernel, reason, plain);
}
