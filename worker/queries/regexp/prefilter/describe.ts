import { EDGE, type Sieve } from "../../../kernels/regexp/codes.js";
import { byteLabel } from "../../../matchers/describe.js";
import type { Alphabet } from "../automaton/alphabet.js";

function listOf(codes: readonly number[], { examples }: Alphabet): string {
  const sorted = codes.filter((code) => code !== EDGE).sort((a, b) => a - b);
  const label = (code: number) =>
    (code < 128 ? byteLabel(code) : examples[code - 128]).replace(/^[\dA-F]{2}$/, "\\x$&");
  const isInside = (index: number) =>
    sorted[index] < 127 && sorted[index - 1] + 2 === sorted[index + 1];
  return sorted
    .map((code, index) => (isInside(index) ? (isInside(index - 1) ? "" : "-") : label(code)))
    .join("");
}

/** The probes as a pattern, such as `[0-9].-`. */
export function describeSieve({ probes }: Sieve, alphabet: Alphabet): string {
  const first = Math.min(...probes.map(({ offset }) => offset));
  const places: string[] = [];
  for (const { offset, codes } of probes) {
    const others = [...new Array<never>(128).keys()].filter((code) => !codes.includes(code));
    const list = others.length < 64 ? `^${listOf(others, alphabet)}` : listOf(codes, alphabet);
    places[offset - first] = /^[^.^]$/u.test(list) ? list : `[${list}]`;
  }
  return Array.from(places, (place) => place ?? ".").join("");
}
