// What to look for first. Every match passes through each part of the pattern's top level, so the
// few characters after the start of any part must be of known classes. The rarest are probed for.
import { FILLER, MAX_PROBES, type CodeRange, type Sieve } from "../../../kernels/regexp/codes.js";
import type { CharacterClass } from "../automaton/alphabet.js";
import type { Automaton } from "../automaton/dfa.js";
import { MATCH } from "../automaton/nfa.js";
import { atomsOf, lengthsOf, partsOf } from "../syntax/shape.js";
import type { Node } from "../syntax/tree.js";

/** How many characters from a part's start are looked at, and how many parts are tried. */
const DEPTH = 24;
const MAX_CUTS = 8;
/** Below this share of places, trying the automaton at each is cheaper than one more probe. */
const RARE_ENOUGH = 1 / 20_000;
/** A probe that lets more through is not worth its time. */
const TOO_COMMON = 0.9;
/** A range is tested in place of a set if it lets through at most this much more. */
const RANGE_SLACK = 1.2;
const CASE_BIT = 0x20;
/** Probes are all made until so little passes that most rounds of 64 places have nothing. */
const MOSTLY_NOTHING = 1 / 300;
/** Each place that passes leads to about this many tries when the match's start is not at a fixed distance. */
const TRIES_FOR_UNKNOWN_START = 4;

/** By offset from a cut, the first at -1: the classes that can stand there. */
function profile({ forwards, alphabet }: Automaton, entry: number): CharacterClass[][] {
  const classes = alphabet.classes.filter((one) => one !== alphabet.classOf[FILLER]);
  const kinds = [...new Set(classes.map(({ kind }) => kind))];
  const layers: CharacterClass[][] = [];
  let frontier = new Map(kinds.map((kind) => [kind, new Set([entry])]));
  for (let mayEnd = false; !mayEnd && layers.length <= DEPTH;) {
    const next: typeof frontier = new Map(kinds.map((kind) => [kind, new Set<number>()]));
    const [allowed, lefts] = [new Set<CharacterClass>(), new Set<number>()];
    for (const [left, threads] of frontier) {
      for (const right of threads.size > 0 ? kinds : []) {
        const ofKind = classes.filter(({ kind }) => kind === right);
        for (const visit of forwards.reach([...threads], left, right)) {
          const { value, next: target } = forwards.instructions[visit >> 1];
          const ends = visit >> 1 === MATCH;
          mayEnd ||= ends;
          for (const one of ofKind) {
            if (!ends && !one.matchedBy[value]) continue;
            allowed.add(one);
            lefts.add(left);
            next.get(right)?.add(target);
          }
        }
      }
    }
    if (layers.length === 0) layers.push(classes.filter(({ kind }) => lefts.has(kind)));
    layers.push([...allowed]);
    frontier = next;
  }
  return layers;
}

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

function sieveAt(automaton: Automaton, parts: Node[], cut: number, shares: Float32Array) {
  const { forwards, alphabet } = automaton;
  const layers = profile(
    automaton,
    (cut > 0 ? forwards.entries.get(parts[cut]) : undefined) ?? forwards.start,
  );
  const matching = (node: Node) => {
    const atoms = atomsOf(node);
    return (one: CharacterClass) => atoms.some(({ index }) => one.matchedBy[index]);
  };
  if (cut > 0 && lengthsOf(parts[cut - 1])[0] > 0)
    layers[0] = layers[0].filter(matching(parts[cut - 1]));
  const offered = layers.map((classes, index) => {
    const codes = classes.flatMap((one) => one.codes);
    const share = codes.reduce((sum, code) => sum + shares[code], 0);
    return {
      offset: index - 1,
      codes,
      share,
      range: rangeAround(codes, shares, share * RANGE_SLACK),
    };
  });
  const probes: typeof offered = [];
  let [passing, unconditional] = [1, 0];
  // Neighbouring characters tend to come together, so the second says less than its share.
  const worth = ({ offset, share }: (typeof offered)[number]) =>
    probes.some((probe) => Math.abs(probe.offset - offset) === 1) ? share ** 0.7 : share;
  while (offered.length > 0 && probes.length < MAX_PROBES && passing > RARE_ENOUGH) {
    const [best] = offered.sort((a, b) => worth(a) - worth(b)).splice(0, 1);
    if (best.share > TOO_COMMON) break;
    if (passing > MOSTLY_NOTHING) unconditional++;
    passing *= worth(best);
    probes.push(best);
  }
  const lead: Node = { type: "sequence", items: parts.slice(0, cut) };
  const [least, most] = lengthsOf(lead);
  const codes = [FILLER, ...alphabet.classes.filter(matching(lead)).flatMap((one) => one.codes)];
  const sieve: Sieve = { probes, unconditional, lead: { codes, least, most } };
  return {
    sieve,
    cost: Math.max(passing, RARE_ENOUGH) * (least === most ? 1 : TRIES_FOR_UNKNOWN_START),
  };
}

/** It holds for text that has only the classes known by now. `shares` tells how common each code is. */
export function chooseSieve(automaton: Automaton, shares: Float32Array): Sieve {
  const parts = partsOf(automaton.pattern.root);
  // A profile runs on through the parts of fixed length.
  const cuts = [...parts.keys()].filter((index) => {
    const [least, most] = index > 0 ? lengthsOf(parts[index - 1]) : [0, 0];
    return least < most || most > DEPTH / 2;
  });
  return [0, ...cuts.slice(0, MAX_CUTS)]
    .map((cut) => sieveAt(automaton, parts, cut, shares))
    .reduce((best, other) => (other.cost < best.cost ? other : best)).sieve;
}
