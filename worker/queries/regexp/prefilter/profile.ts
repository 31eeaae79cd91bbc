// Every match passes through each part of the pattern's top level, and of a lookahead's that stands
// there. So the few characters around the start of any such part must be of known classes.
import type { Alphabet, CharacterClass } from "../automaton/alphabet.js";
import type { Automata, Automaton } from "../automaton/automata.js";
import { NO_ANSWERS } from "../automaton/lookaround.js";
import { MATCH, type Nfa } from "../automaton/nfa.js";
import { lengthsOf, outerAtomsOf, partsOf } from "../syntax/shape.js";
import type { Node } from "../syntax/tree.js";

/** How many characters from a part's start are looked at, and how many parts are tried. */
const DEPTH = 24;
const MAX_CUTS = 9;

/** A place that every match, or its lookahead, passes. */
export interface Cut {
  /** The parts between the match's start and there. */
  lead: Node[];
  /** The threads that must read on from there, forwards or backwards. */
  threads: [Nfa, number][];
}

function cutsIn(automata: Automata, { anchored: { nfa }, root }: Automaton, before: Node[]): Cut[] {
  const parts = partsOf(root);
  const cuts: Cut[] = [];
  for (let index = 0; index < Math.max(parts.length, 1) && cuts.length < MAX_CUTS; index++) {
    const part = parts.at(index) ?? root;
    const [least, most] = index > 0 ? lengthsOf(parts[index - 1]) : [0, Infinity];
    const body = part.type === "lookaround" && !part.negated && automata.searchFor(part);
    // A profile runs on through the parts of fixed length.
    if (!body && least === most && most <= DEPTH / 2) continue;
    const lead = [...before, ...parts.slice(0, index)];
    const cut: Cut = { lead, threads: [[nfa, nfa.entries.get(part) ?? nfa.start]] };
    cuts.push(cut);
    if (!body) continue;
    cut.threads.push([body.anchored.nfa, body.anchored.nfa.start]);
    if (!part.behind) cuts.push(...cutsIn(automata, body, lead).slice(1));
  }
  return cuts;
}

export function cutsOf(automata: Automata): Cut[] {
  return cutsIn(automata, automata.main, []);
}

/** The classes that can stand just before a thread's place, and then those that it can read, one character after another. */
function layersOf(nfa: Nfa, thread: number, classes: CharacterClass[]): CharacterClass[][] {
  const kinds = [...new Set(classes.map(({ kind }) => kind))];
  const remembered = (kind: number) => kind & nfa.rememberedKinds;
  const layers: CharacterClass[][] = [];
  let frontier = new Map(kinds.map((kind) => [remembered(kind), new Set([thread])]));
  for (let mayEnd = false; !mayEnd && layers.length <= DEPTH;) {
    const next: typeof frontier = new Map(kinds.map((kind) => [remembered(kind), new Set()]));
    const [allowed, lastKinds] = [new Set<CharacterClass>(), new Set<number>()];
    for (const [lastKind, threads] of frontier) {
      for (const nextKind of threads.size > 0 ? kinds : []) {
        const ofKind = classes.filter(({ kind }) => kind === nextKind);
        for (const visit of nfa.reach([...threads], lastKind, nextKind, NO_ANSWERS, true)) {
          const { value, next: target } = nfa.instructions[visit >> 1];
          const ends = visit >> 1 === MATCH;
          mayEnd ||= ends;
          for (const one of ofKind) {
            if (!ends && !one.matchedBy.has(value)) continue;
            allowed.add(one);
            lastKinds.add(lastKind);
            next.get(remembered(nextKind))?.add(target);
          }
        }
      }
    }
    if (layers.length === 0)
      layers.push(classes.filter(({ kind }) => lastKinds.has(remembered(kind))));
    layers.push([...allowed]);
    frontier = next;
  }
  return layers;
}

/** By offset from a cut: the classes that can stand there. */
export function profileAt(
  { lead, threads }: Cut,
  alphabet: Alphabet,
): Map<number, CharacterClass[]> {
  const classes = alphabet.classes.filter(({ isFiller }) => !isFiller);
  const profile = new Map<number, CharacterClass[]>();
  const narrow = (offset: number, allowed: CharacterClass[]) =>
    profile.set(offset, profile.get(offset)?.filter((one) => allowed.includes(one)) ?? allowed);
  for (const [nfa, thread] of threads)
    layersOf(nfa, thread, classes).forEach((layer, depth) =>
      narrow(nfa.step > 0 ? depth - 1 : -depth, layer),
    );
  const before: Node = { type: "sequence", items: lead };
  const atoms = outerAtomsOf(before, true);
  if (lengthsOf(before)[0] > 0)
    narrow(
      -1,
      classes.filter(({ matchedBy }) => atoms.some(({ index }) => matchedBy.has(index))),
    );
  return profile;
}
