// What to look for first: the rarest classes around a place that every match passes.
import {
  EDGE,
  FIRST_FILLER,
  MAX_PROBES,
  type CodeRange,
  type Sieve,
} from "../../../kernels/regexp/kernels.js";
import { byteLabel } from "../../../matchers/describe.js";
import type { Alphabet, CharacterClass } from "../automaton/alphabet.js";
import type { Automata } from "../automaton/automata.js";
import { atomsOf, lengthsOf } from "../syntax/shape.js";
import type { Node } from "../syntax/tree.js";
import { cutsOf, profileAt, type Cut } from "./profile.js";

/** Below this share of places, trying the automaton at each is cheaper than one more probe. */
const RARE_ENOUGH = 1 / 20_000;
/** A probe that lets more through is not worth its time. */
const TOO_COMMON = 0.9;
/** A range is tested in place of a set if it lets through at most this much more. */
const RANGE_SLACK = 1.2;
const CASE_BIT = 0x20;
/** Each place that passes leads to about this many tries when the match's start is not at a fixed distance. */
const TRIES_FOR_UNKNOWN_START = 4;

const FILLERS = Array.from({ length: 256 - FIRST_FILLER }, (_, index) => FIRST_FILLER + index);

/** A range that holds the codes, if there is one that takes in no more than this share of the text. */
function rangeAround(codes: number[], shares: Float32Array, most: number): CodeRange | null {
  for (const fold of codes.length > 0 ? [0, CASE_BIT] : []) {
    const folded = codes.map((code) => code | fold);
    const [first, last] = [Math.min(...folded), Math.max(...folded)];
    let share = 0;
    for (let code = first; code <= last; code++)
      if ((code | fold) === code) share += shares[code] + (fold && shares[code ^ fold]);
    if (share <= most) return { fold, first, last };
  }
  return null;
}

function codesReadBy(node: Node, { classes }: Alphabet): number[] {
  const atoms = atomsOf(node);
  const isRead = ({ matchedBy }: CharacterClass) => atoms.some(({ index }) => matchedBy.has(index));
  return [...FILLERS, ...classes.filter(isRead).flatMap(({ codes }) => codes)];
}

function sieveAt(cut: Cut, { alphabet }: Automata, shares: Float32Array) {
  const offered = [...profileAt(cut, alphabet)].map(([offset, classes]) => {
    const codes = classes.flatMap((one) => one.codes);
    const share = codes.reduce((sum, code) => sum + shares[code], 0);
    return {
      offset,
      codes,
      share,
      range: rangeAround(codes, shares, share * RANGE_SLACK),
    };
  });
  const probes: typeof offered = [];
  let passing = 1;
  // Neighbouring characters tend to come together, so the second says less than its share.
  const worth = ({ offset, share }: (typeof offered)[number]) =>
    probes.some((probe) => Math.abs(probe.offset - offset) === 1) ? share ** 0.7 : share;
  while (offered.length > 0 && probes.length < MAX_PROBES && passing > RARE_ENOUGH) {
    const [best] = offered.sort((a, b) => worth(a) - worth(b)).splice(0, 1);
    if (best.share > TOO_COMMON) break;
    passing *= worth(best);
    probes.push(best);
  }
  const lead: Node = { type: "sequence", items: cut.lead };
  const [least, most] = lengthsOf(lead);
  const codes = codesReadBy(lead, alphabet);
  const sieve: Sieve = { probes, lead: { codes, least, most } };
  return {
    sieve,
    cost: Math.max(passing, RARE_ENOUGH) * (least === most ? 1 : TRIES_FOR_UNKNOWN_START),
  };
}

/** It holds for text that has only the classes known by now. `shares` tells how common each code is. */
export function chooseSieve(automata: Automata, shares: Float32Array): Sieve {
  return cutsOf(automata)
    .map((cut) => sieveAt(cut, automata, shares))
    .reduce((best, other) => (other.cost < best.cost ? other : best)).sieve;
}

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
